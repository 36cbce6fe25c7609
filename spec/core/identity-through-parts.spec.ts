import { SetMetadata } from '@nestjs/common';
import { compose } from 'biwrap';
import { Through, untyped } from '../support/fixtures';

test("a part that returns a new descriptor keeps the method's name and metadata", () => {
  const Replacing = untyped((_holder, _key, descriptor) => ({ ...descriptor, value: () => 'replaced' }));
  const Composed = compose(() => Replacing);
  class Shop {
    @Composed @SetMetadata('role', 'admin') sell() {
      return 'sold';
    }
  }
  const { sell } = Shop.prototype;
  expect(sell()).toBe('replaced');
  expect(sell.name).toBe('sell');
  expect(Reflect.getMetadata('role', sell)).toBe('admin');
});

test("a part that gives two methods one function doesn't mix their metadata", () => {
  const closed = () => 'closed';
  const Closed = compose(() => untyped((_holder, _key, descriptor) => void (descriptor.value = closed)));
  class Shop {
    @Closed @SetMetadata('role', 'admin') buy() {}
    @Closed @SetMetadata('role', 'guest') sell() {}
  }
  expect(Reflect.getMetadata('role', Shop.prototype.buy)).toBe('admin');
  expect(Reflect.getMetadata('role', Shop.prototype.sell)).toBe('guest');
});

test("Nest's decorator as a part leaves a field a field, although it returns the prototype", () => {
  const Composed = compose(() => untyped(SetMetadata('role', 'admin')));
  class Shop {
    @Composed sign = 'open';
  }
  expect(Object.hasOwn(Shop.prototype, 'sign')).toBe(false);
});

test('of the metadata that a function inherits, a wrapper gets the nearest', () => {
  function parent() {}
  function child() {}
  Object.setPrototypeOf(child, parent);
  Reflect.defineMetadata('role', 'guest', parent);
  Reflect.defineMetadata('role', 'admin', child);
  expect(Reflect.getMetadata('role', Through(child))).toBe('admin');
});

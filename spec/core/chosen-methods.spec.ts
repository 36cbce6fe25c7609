import { compose, marker } from 'biwrap';
import { Tag } from '../support/fixtures';

const Inherited = Tag.with({}, { inherited: true });

class Base {
  first() {
    return 'first';
  }
  second() {
    return 'second';
  }
}

test('the same use twice on a subclass wraps an inherited method twice', () => {
  @Inherited
  @Inherited
  class Sub extends Base {}
  expect(new Sub().first()).toBe('first+tag+tag');
});

test('a method that is not chosen stays the function that it was', () => {
  class Shop {
    helper() {}
    sell() {}
  }
  const { helper } = Shop.prototype;
  Tag.with({}, { methods: (fn) => fn.name === 'sell' })(Shop);
  expect(Shop.prototype.helper).toBe(helper);
});

test('a subclass gets no copy of the methods after the last chosen one', () => {
  @Tag.with({}, { inherited: true, methods: (fn) => fn.name === 'first' })
  class Sub extends Base {}
  expect(Reflect.ownKeys(Sub.prototype)).toEqual(['constructor', 'first']);
});

test("a sealed prototype's methods can be wrapped, and a frozen one's can be marked", () => {
  const Note = marker({ onClass: 'methods' });
  class Sealed {
    sell() {
      return 'sold';
    }
  }
  class Frozen {
    sell() {}
  }
  Object.seal(Sealed.prototype);
  Object.freeze(Frozen.prototype);
  expect(new (Tag(Sealed))().sell()).toBe('sold+tag');
  expect(Note.optionsOf(Note(Frozen), 'sell')).toEqual({});
});

test("a composed decorator on a class can be read from each method's function", () => {
  const Tagged = compose(() => Tag, { onClass: 'methods', defaults: { level: 1 } });
  @Tagged
  class Shop {
    sell() {}
  }
  expect(Tagged.optionsOf(Shop.prototype.sell)).toEqual({ level: 1 });
});

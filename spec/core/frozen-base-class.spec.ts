import { Tag } from '../support/fixtures';

const Inherited = Tag.with({}, { inherited: true });

function frozenBase() {
  class Base {
    name() {
      return 'base';
    }
  }
  Object.freeze(Base.prototype);
  return Base;
}

test("two uses with inherited both wrap a frozen base class's method, and the base class stays as it is", () => {
  const Base = frozenBase();
  @Inherited('outer')
  @Inherited('inner')
  class Sub extends Base {}
  expect(new Sub().name()).toBe('base+inner+outer');
  expect(new Base().name()).toBe('base');
});

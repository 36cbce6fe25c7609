import { Dedupe, Memoize } from 'biwrap/decorators';

test.each([Memoize, Dedupe])('under %p, callers get the very same object', async (Shared) => {
  const load = Shared()(async () => ['tea', 'jam']);
  const [first, second] = await Promise.all([load(), load()]);
  first.pop();
  expect(second).toEqual(['tea']);
});

test('a memoized getter keeps its result after its setter, until it is cleared', () => {
  class Cart {
    private count = 1;
    @Memoize get total() {
      return this.count;
    }
    set total(count) {
      this.count = count;
    }
  }
  const cart = new Cart();
  const before = cart.total;
  cart.total = 2;
  const after = cart.total;
  Memoize.clear(cart, 'total');
  expect([before, after, cart.total]).toEqual([1, 1, 2]);
});

test("clearing an inherited method through a subclass reaches the base's and the siblings' objects", () => {
  let runs = 0;
  class Base {
    @Memoize next() {
      return ++runs;
    }
  }
  class Sub extends Base {}
  class Sibling extends Base {}
  const objects = [new Base(), new Sub(), new Sibling()];
  expect(objects.map((each) => each.next())).toEqual([1, 2, 3]);
  Memoize.clear(Sub, 'next');
  expect(objects.map((each) => each.next())).toEqual([4, 5, 6]);
});

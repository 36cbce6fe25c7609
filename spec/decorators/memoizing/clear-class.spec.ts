import { Log, Memoize } from 'biwrap/decorators';
import { descriptorOf, refusal } from '../../support/fixtures';

let version = 0;

/** Whether each read is answered anew after `forget`. Several reads first, so that the shortest path is taken too. */
function renewedBy(forget: () => void, ...reads: ((id: number) => unknown)[]) {
  for (const id of [1, 2, 1, 1, 1]) for (const read of reads) read(id);
  version++;
  forget();
  const fresh = reads.map((read) => read(1) === version);
  version++;
  expect(reads.filter((read) => read(1) === version)).toEqual([]);
  return fresh;
}

function shop() {
  class Prices {
    @Memoize of(id: number) {
      return version;
    }
    @Memoize get total() {
      return version;
    }
    @Memoize static list(id: number) {
      return version;
    }
  }
  return Prices;
}

test.each([
  ['clear', (Class) => Memoize.clear(Class, 'of')],
  ['evict', (Class) => Memoize.evict(Class, 'of', 1)],
])("%s with a class forgets an instance method's results for every object, and no others", (_, forget) => {
  const [Prices, Unrelated] = [shop(), shop()];
  const objects = [new Prices(), new Prices(), new Unrelated()];
  const reads = objects.map((object) => (id) => object.of(id));
  expect(
    renewedBy(
      () => forget(Prices),
      ...reads,
      () => objects[0]!.total,
      (id) => Prices.list(id),
    ),
  ).toEqual([true, true, false, false, false]);
});

test("it forgets a getter's", () => {
  const Prices = shop();
  const prices = new Prices();
  expect(
    renewedBy(
      () => Memoize.clear(Prices, 'total'),
      () => prices.total,
    ),
  ).toEqual([true]);
});

test.each(['base', 'subclass'])('through the %s, it reaches an override and its super, in a stack', (by) => {
  const Prices = shop();
  class Offers extends Prices {
    @Log({ logger: { info() {} } }) @Memoize override of(id: number) {
      return super.of(id);
    }
  }
  const offers = new Offers();
  const forget = () => Memoize.clear(by === 'base' ? Prices : Offers, 'of');
  expect(renewedBy(forget, (id) => offers.of(id))).toEqual([true]);
});

test('it reaches a method that a mixin copied, and one that a spy stands before', () => {
  const [Source, Spied] = [shop(), shop()];
  class Mixed {
    declare cost: (id: number) => number;
  }
  Object.defineProperty(Mixed.prototype, 'cost', descriptorOf(Source.prototype, 'of'));
  jest.spyOn(Spied.prototype, 'of');
  const [mixed, spied] = [new Mixed(), new Spied()];
  const forget = () => [Memoize.clear(Mixed, 'cost'), Memoize.clear(Spied, 'of')];
  expect(
    renewedBy(
      forget,
      (id) => mixed.cost(id),
      (id) => spied.of(id),
    ),
  ).toEqual([true, true]);
});

test('a memoized static of that name is meant first, and so are the statics without a name', () => {
  class Prices extends shop() {
    @Memoize list(id: number) {
      return version;
    }
  }
  const prices = new Prices();
  const reads = [(id) => Prices.list(id), (id) => prices.list(id)];
  expect(renewedBy(() => Memoize.clear(Prices, 'list'), ...reads)).toEqual([true, false]);
  expect(renewedBy(() => Memoize.clear(Prices), ...reads)).toEqual([true, false]);
});

test('a result that is still to come is not kept, and a store gets its entries back', async () => {
  const store = new Map();
  class Prices {
    @Memoize({ store }) async of() {
      return version;
    }
  }
  const prices = new Prices();
  const pending = prices.of();
  Memoize.clear(Prices, 'of');
  version++;
  expect([await pending, await prices.of(), store.size]).toEqual([version - 1, version, 1]);
});

test('a name that is not memoized is refused', () => {
  expect(refusal(() => Memoize.clear(shop(), 'off'))).toMatch(/"off" is no memoized member/);
});

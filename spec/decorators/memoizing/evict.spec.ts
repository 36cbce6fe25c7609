import { Memoize, Retry } from 'biwrap/decorators';
import { refusal, untyped } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();

let runs: number;
beforeEach(() => void (runs = 0));

class Rows {
  @Retry @Memoize find(_id: number, _lang?: string) {
    return ++runs;
  }
  @Memoize count(_id: number) {
    return ++runs;
  }
  @Memoize({ key: ({ id }) => id, store: new Map(), from: () => ({ max: 5 }) }) byUser(_user: {
    id: number;
    name: string;
  }) {
    return ++runs;
  }
  @Memoize load(_id: number) {
    return sleep(10, ++runs);
  }
  @Memoize get total() {
    return ++runs;
  }
  @Memoize static version() {
    return ++runs;
  }
  @Memoize static parse = (_text: string) => ++runs;
}

test('it forgets one call, and no other of any member or object', () => {
  const [rows, other] = [new Rows(), new Rows()];
  const read = () => [rows.find(1), rows.find(2), rows.find(1, 'fr'), rows.count(1), other.find(1)];
  for (const _ of [1, 2, 3]) read();
  expect(Memoize.evict(rows, 'find', 1)).toBeUndefined();
  expect(read()).toEqual([6, 2, 3, 4, 5]);
});

test('it goes by key, and reaches a store', () => {
  const rows = new Rows();
  const read = () => [1, 2].map((id) => rows.byUser({ id, name: 'guest' }));
  read();
  Memoize.evict(rows, 'byUser', { id: 1 });
  expect(read()).toEqual([3, 2]);
});

test('a result that is still to come reaches its callers, and no later one', async () => {
  const rows = new Rows();
  const before = watch(rows.load(1));
  await advance(5);
  Memoize.evict(rows, 'load', 1);
  const after = watch(rows.load(1));
  await advance(10);
  expect([before, after]).toEqual([[1], [2]]);
  expect(await rows.load(1)).toBe(2);
});

test('it reaches a getter and a static method', () => {
  const rows = new Rows();
  const read = () => [rows.total, Rows.version()];
  read();
  Memoize.evict(rows, 'total');
  Memoize.evict(Rows, 'version');
  expect(read()).toEqual([3, 4]);
});

test("it reaches an override's super", () => {
  class Sub extends Rows {
    @Memoize override count(id: number) {
      return super.count(id) * 10;
    }
  }
  const rows = new Sub();
  rows.count(1);
  Memoize.evict(rows, 'count', 1);
  expect(rows.count(1)).toBe(20);
});

test('it reaches a method that a mixin copied under another name', () => {
  class Table {
    declare size: Rows['count'];
  }
  Table.prototype.size = Rows.prototype.count;
  const table = new Table();
  table.size(1);
  Memoize.evict(table, 'size', 1);
  expect(table.size(1)).toBe(2);
});

test("it reaches a field's function, with and without its object", () => {
  const { parse } = Rows;
  const read = () => [Rows.parse('a'), parse('a'), Rows.parse('b'), parse('b')];
  for (const _ of [1, 2, 3]) read();
  Memoize.evict(Rows, 'parse', 'a');
  expect(read()).toEqual([5, 6, 3, 4]);
});

test('a function has no member, and its result goes whatever this it had', () => {
  const find = Memoize((_id: number) => ++runs);
  const exported = { find };
  const read = () => [find(1), find(2), exported.find(1)];
  for (const _ of [1, 2, 3]) read();
  Memoize.evict(find, undefined, 1);
  expect(read()).toEqual([4, 2, 5]);
});

test('a call that was never made is no error', () => {
  expect(() => Memoize.evict(new Rows(), 'find', 1)).not.toThrow();
});

test.each([
  ['a misspelt name', [new Rows(), 'fnid', 1]],
  ['an object with no name', [new Rows(), undefined, 1]],
  ['a function that is not memoized', [() => {}, undefined]],
  ['no object', [undefined, 'find']],
])('%s is refused', (_what, args) => {
  expect(refusal(() => untyped(Memoize).evict(...args))).toMatch(
    /^INVALID_OPTION @Memoize: .* is no memoized member/,
  );
});

test('a mock of the class is told that it has no such member, though the name is right', () => {
  class RowsMock {
    find = jest.fn();
  }
  expect(refusal(() => Memoize.evict(new RowsMock(), 'find', 1))).toMatch(
    /"find" is no memoized member of this object\..* a mock has none/,
  );
});

describe("a store gets back the entries of a function's calls that had a this", () => {
  const ways = [
    ['evict', (find) => Memoize.evict(find, undefined, 1)],
    ['clear', (find) => Memoize.clear(find)],
  ] as const;

  test.each(ways)('at %s', (_name, forget) => {
    const store = new Map();
    const find = Memoize((id: number) => id, { store, max: 10 });
    const apis = [{ find }, { find }];
    for (let round = 0; round < 20; round++) {
      for (const api of apis) api.find(1);
      forget(find);
    }
    // Each object's last, until its next call.
    expect(store.size).toBe(apis.length);
  });

  test.each(ways)('at %s from inside the function', (_name, forget) => {
    const store = new Map();
    const api = { find: Memoize((_id: number): void => forget(api.find), { store }) };
    for (let id = 0; id < 20; id++) api.find(id);
    expect(store.size).toBe(0);
  });

  test('and keeps the results that evict leaves, until clear', () => {
    const store = new Map();
    const find = Memoize((id: number) => id, { store });
    for (const id of [1, 2]) find(id);
    Memoize.evict(find, undefined, 1);
    expect([...store.values()]).toEqual([{ value: 2 }]);
    Memoize.clear(find);
    expect(store.size).toBe(0);
  });
});

test("evict brings back no result that clear has forgotten for a field's function", () => {
  let version = 1;
  class Prices {
    @Memoize static of = (id: number) => version;
  }
  Prices.of(1);
  version = 2;
  Memoize.clear(Prices.of);
  Memoize.evict(Prices, 'of', 2);
  expect(Prices.of(1)).toBe(2);
});

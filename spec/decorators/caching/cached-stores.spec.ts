import { createCache } from 'cache-manager';
import Keyv from 'keyv';
import { Cached, Memoize, TimeoutError } from 'biwrap/decorators';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';
import { codesOf, hideWarnings, service, slowToWrite } from './services';

useFakeTimers();
hideWarnings();

describe.each([
  ['Set', new Set(['banned'])],
  ['Map', { deep: [new Map([[1, 2]])] }],
  ['Error', Object.assign(new Error('kept'), { code: 1 })],
  ['NaN', { ratio: NaN }],
  ['-Infinity', [-Infinity]],
  ['RegExp', /a/],
  ['Uint8Array', new Uint8Array(2)],
  ['undefined in a list', [1, undefined]],
  [
    'Set',
    new (class Bans {
      users = new Set([1]);
    })(),
  ],
])('a result with a %s', (kind, value) => {
  async function twice(store) {
    const onError = jest.fn();
    const { users, run } = service({ store, onError }, async () => value);
    expect([await users.find(), await users.find()]).toEqual([value, value]);
    return [run.mock.calls.length, onError.mock.calls.map(([{ message }]) => message)];
  }

  test('is a miss through JSON, and onError is told the fix', async () => {
    for (const store of [new Keyv(), createCache({ stores: [new Keyv()] })]) {
      expect(await twice(store)).toEqual([2, [expect.stringMatching(`without its ${kind}.*superjson`)]]);
    }
  });

  test('is a hit in a store that keeps it, under a version that 1.1.0 takes for a miss', async () => {
    const store = new Map();
    expect([await twice(store), [...store.values()][0].biwrap]).toEqual([[1, []], 2]);
  });
});

test('the stored value counts each part that JSON would empty once, inside a Set or a Map too', async () => {
  const store = new Map();
  await service({ store }, async () => [new Set([NaN]), new Map([[Infinity, Infinity]])]).users.find();
  expect([...store.values()][0].fragile).toEqual({ Set: 1, NaN: 1, Map: 1, Infinity: 2 });
});

test.each([Symbol('not found'), { status: Symbol('banned') }])(
  'a result such as %p is a miss, whether the store drops its symbol or fails on it',
  async (value) => {
    for (const store of [new Keyv({ serialize: JSON.stringify, deserialize: JSON.parse }), new Keyv()]) {
      const onError = jest.fn();
      const { users } = service({ store, onError }, async () => value);
      expect([await users.find(), await users.find(), onError.mock.calls.length]).toEqual([value, value, 1]);
    }
  },
);

test('dates, instances, Buffers and what has toJSON come back as the store serialises them', async () => {
  class Tags {
    all = new Set(['a']);
    toJSON() {
      return [...this.all];
    }
  }
  const value = {
    at: new Date(0),
    point: new (class Point {
      x = 1;
    })(),
    bytes: Buffer.from('a'),
    tags: new Tags(),
  };
  const { users } = service({ store: new Keyv() }, async () => value);
  await users.find();
  expect(await users.find()).toStrictEqual({
    at: value.at.toJSON(),
    point: { x: 1 },
    bytes: value.bytes,
    tags: ['a'],
  });
});

test('a result that contains itself is kept by a store that can', async () => {
  const value: any = { all: new Set() };
  value.all.add(value);
  const { users, run } = service({ store: new Map() }, async () => value);
  expect([await users.find(), await users.find(), run.mock.calls.length]).toEqual([value, value, 1]);
});

test('a result may stay for 30 days, under Memoize too', async () => {
  const ttlMs = 30 * 86_400_000;
  const { users, run } = service({ store: new Keyv(), ttlMs });
  const memoized = Memoize(run, ttlMs);
  const runs: number[] = [];
  for (const wait of [0, ttlMs - 1, 2]) {
    await advance(wait);
    await Promise.all([users.find(1), memoized(1)]);
    runs.push(run.mock.calls.length);
  }
  expect(runs).toEqual([2, 2, 4]);
});

test("another operation's error spoils neither a read that found its result, nor a delete that worked", async () => {
  const entries = new Map();
  let isFull = false;
  const adapter: any = {
    get: (key) => sleep(10, entries.get(key)),
    set: (key, value) => (isFull ? Promise.reject(new Error('OOM')) : entries.set(key, value)),
    delete: (key) => sleep(10, entries.delete(key)),
    clear() {},
  };
  const onError = jest.fn();
  const { users, run } = service({ store: new Keyv(adapter), onError });
  const warming = [users.find('warm'), users.find('evicted')];
  await advance(10);
  await Promise.all(warming);

  isFull = true;
  void users.find('cold');
  await advance(5);
  const events = [users.find('warm'), Cached.evict(users, 'find', 'evicted')].map(watch);
  await advance(10);
  expect([events, run.mock.calls.length, codesOf(onError)]).toEqual([[['warm'], [undefined]], 3, ['Error']]);
});

describe('storeTimeoutMs', () => {
  test.each([undefined, () => ['all']])('turns a hang into a failure, with tags %p', async (tags) => {
    const hang = () => new Promise(() => {});
    const onError = jest.fn();
    const { users } = service({
      store: { get: hang, set: hang, delete: hang },
      storeTimeoutMs: 10,
      tags,
      onError,
    });
    const call = watch(users.find(1));
    await advance(20);
    const evictions = [Cached.evict(users, 'find', 1), Cached.evictTag(users, 'all')].map(watch);
    await advance(10);
    expect([call, onError.mock.lastCall]).toEqual([[1], [expect.any(TimeoutError)]]);
    expect(evictions).toEqual(Array(2).fill([{ failed: expect.any(TimeoutError) }]));
  });

  test("doesn't hide the errors that Keyv only emits", async () => {
    const fail = () => Promise.reject(new Error('refused'));
    const store = new Keyv({ get: fail, set: fail, delete: fail, clear: fail } as any);
    await expect(Cached.evict(service({ store, storeTimeoutMs: 10 }).users, 'find', 1)).rejects.toThrow(
      'refused',
    );
  });

  test('a write that lands after an eviction is taken back', async () => {
    const entries = new Map();
    const store = slowToWrite(entries, 50);
    const { users } = service({ store, storeTimeoutMs: 10, onError() {} });
    for (const id of [1, 2]) void users.find(id);
    await advance(20);
    await Cached.evict(users, 'find', 1);
    await advance(30);
    expect([...entries.values()]).toEqual([{ biwrap: 1, value: 2 }]);
  });
});

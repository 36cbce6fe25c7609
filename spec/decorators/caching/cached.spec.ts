import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { createCache } from 'cache-manager';
import fc from 'fast-check';
import Keyv from 'keyv';
import { of } from 'rxjs';
import { Cached, Timeout, TimeoutError } from 'biwrap/decorators';
import { ownSha256 as sha256 } from '../../../lib/platform/sha256';
import { refusal, SEEDED, untyped } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';
import { service, slowToWrite } from './services';

useFakeTimers();
const error = new Error('broken');

async function keyOf(...args) {
  const store = new Map();
  await service({ store }).users.find(...args);
  return [...store.keys()][0];
}

describe.each([
  ['Keyv', () => new Keyv()],
  ['cache-manager', () => createCache({ stores: [new Keyv()] })],
])('with %s', (_name, makeStore) => {
  test('all objects share results, of which undefined, null and false are kept', async () => {
    const { Users, run } = service({ store: makeStore() });
    for (const value of [undefined, null, false, 0, '', { a: [1] }]) {
      expect([await new Users().find(value), await new Users().find(value)]).toEqual([value, value]);
    }
    expect(run).toHaveBeenCalledTimes(6);
  });

  test('a failure is not kept, and a result expires', async () => {
    const { users, run } = service({ store: makeStore(), ttlMs: 100 });
    run.mockRejectedValueOnce(error);
    await expect(users.find(1)).rejects.toBe(error);
    for (const runs of [2, 2, 3]) {
      await users.find(1);
      expect(run).toHaveBeenCalledTimes(runs);
      await advance(60);
    }
  });

  test('overlapping calls share one look-up and one run', async () => {
    const store = makeStore();
    const get = jest.spyOn(store, 'get');
    const { Users, run } = service({ store: () => store });
    expect(await Promise.all([1, 1, 2].map((id) => new Users().find(id)))).toEqual([1, 1, 2]);
    expect([get.mock.calls.length, run.mock.calls.length]).toEqual([2, 2]);
  });

  test('evict removes one result', async () => {
    const { users, Users, run } = service({ store: makeStore() });
    const { signal } = new AbortController();
    await Promise.all([users.find(1, signal), users.find(2)]);
    await Cached.evict(new Users(), 'find', 1);
    await Promise.all([users.find(1), users.find(2)]);
    expect(run.mock.calls.map(([id]) => id)).toEqual([1, 2, 1]);
  });

  test('a foreign value is a miss', async () => {
    for (const foreign of ['text', 0, { value: 'wrong' }, { biwrap: 2, value: 'wrong' }]) {
      const store = makeStore();
      await store.set(await keyOf(1), foreign);
      expect(await service({ store }).users.find(1)).toBe(1);
    }
  });
});

describe('the stored format, version 1', () => {
  const KEY = 'biwrap:1:users:find:bd498d0611e1dce73836b07946abdc70d273ffbd2b98f7540291cb403f1ea809';
  const ARGS = [7, 'é"', { b: null, a: [undefined, -0, NaN, true, 2n, new Date(5)] }];

  test('keys and values are written as the docs say', async () => {
    const text = String.raw`{"args":[7,"\u00e9\"",{"a":[undefined,-0,NaN,true,2n,Date(5)],"b":null}],"member":"find","name":"users","static":false}`;
    expect(KEY).toBe(`biwrap:1:users:find:${createHash('sha256').update(text).digest('hex')}`);

    jest.setSystemTime(1000);
    const store = new Map();
    await service({ store, ttlMs: 50 }).users.find(...ARGS);
    expect([...store]).toEqual([[KEY, { biwrap: 1, value: 7, expires: 1050 }]]);
  });

  test("what key gives stands in for the arguments, and a static member's key says so", async () => {
    const store = new Map();
    class Users {
      @Cached('all users', { store, key: (id) => [id] }) static async find(id: number) {}
    }
    await Users.find(7);
    const digest = createHash('sha256')
      .update('{"key":[7],"member":"find","name":"all users","static":true}')
      .digest('hex');
    expect([...store]).toEqual([
      [`biwrap:1:all_users:static.find:${digest}`, { biwrap: 1, value: undefined }],
    ]);
    await Cached.evict(Users, 'find', 7);
    expect(store.size).toBe(0);
  });

  test('a long name is cut at 64 characters, and still counts whole in the digest', async () => {
    const store = new Map();
    const start = 'n'.repeat(64);
    for (const end of ['a', 'b']) await Cached(async function load() {}, start + end, { store })();
    expect([...store.keys()].map((key) => key.split(':')[2])).toEqual([start, start]);
  });

  test('what was stored through Keyv is read', async () => {
    const raw = new Map([[`keyv:${KEY}`, '{"value":{"biwrap":1,"value":{"name":"stored"}}}']]);
    expect(await service({ store: new Keyv(raw) }).users.find(...ARGS)).toEqual({ name: 'stored' });
  });

  test("the digest is Node's SHA-256", () => {
    fc.assert(
      fc.property(fc.string({ maxLength: 300, size: 'max' }), (text) => {
        expect(sha256(text)).toBe(createHash('sha256').update(text).digest('hex'));
      }),
      SEEDED,
    );
  });
});

describe('keys', () => {
  test('two calls share one exactly when their arguments are equal data', () => {
    const values = [
      fc.constantFrom<unknown>(
        undefined,
        null,
        'null',
        0,
        -0,
        '0',
        0n,
        NaN,
        '',
        'a,b',
        'a',
        '\ud800',
        '\ud801',
        new Date(0),
      ),
    ];
    const data = fc.anything({ values, key: fc.constantFrom('a', 'b', '":'), maxDepth: 2, maxKeys: 2 });
    return fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(data, { maxLength: 2 }), { maxLength: 30, size: 'max' }),
        async (lists) => {
          const keys = await Promise.all(lists.map((args) => keyOf(...args)));
          expect(keys.map((key) => keys.indexOf(key))).toEqual(
            lists.map((a) => lists.findIndex((b) => isDeepStrictEqual(a, b))),
          );
        },
      ),
      { ...SEEDED, numRuns: 60 },
    );
  });

  test('the order of properties and a signal are no part of one, and it is never long', async () => {
    const { signal } = new AbortController();
    expect(await keyOf({ a: 1, b: 2, signal }, signal)).toBe(await keyOf({ b: 2, a: 1 }));
    const [one, two] = await Promise.all(['a', 'b'].map((end) => keyOf('x'.repeat(100_000) + end)));
    expect([one === two, one.length]).toEqual([false, 84]);
  });

  const cycle: unknown[] = [];
  cycle.push(cycle);
  test.each(
    [
      new Map(),
      new (class Dto {
        id() {}
      })(),
      () => {},
      Symbol(),
      cycle,
      Array(1),
      { [Symbol()]: 1 },
      Object.assign([], { a: 1 }),
      /a/,
    ].map((each) => [each]),
  )("%p can't be written faithfully, and asks for key", async (argument) => {
    const { users, run } = service({ store: new Map() });
    await expect(users.find([argument])).rejects.toMatchObject({
      code: 'MISSING_OPTION',
      message: expect.stringMatching(/Pass "key"/),
    });
    expect(run).not.toHaveBeenCalled();
  });

  test.each([() => undefined, () => new Map(), () => Promise.reject(error)])(
    'a key such as %p is refused',
    (key) =>
      expect(service({ store: new Map(), key }).users.find(1)).rejects.toMatchObject({
        code: 'INVALID_OPTION',
      }),
  );

  test('an argument that is changed during the look-up files nothing under its old value', async () => {
    const { users } = service({ store: new Keyv(), onError() {} }, async ({ page }) => page);
    const query = { page: 1 };
    const pending = users.find(query);
    query.page = 2;
    await pending;
    expect(await users.find({ page: 1 })).toBe(1);
  });

  test('objects with different stores share no run', async () => {
    class Tenant {
      store = new Keyv();
      constructor(readonly name: string) {}
      @Cached('tenant', { store: (self) => self.store }) async who() {
        return this.name;
      }
    }
    expect(await Promise.all(['a', 'b'].map((name) => new Tenant(name).who()))).toEqual(['a', 'b']);
  });
});

describe('evict', () => {
  test("a run that began before it doesn't write, and is not joined", async () => {
    let stored = 'old';
    const { users } = service({ store: new Keyv() }, (ms) => sleep(stored === 'old' ? 20 : 5, stored));
    const before = watch(users.find());
    await advance(1);
    stored = 'new';
    await Cached.evict(users, 'find');
    const after = watch(users.find());
    await advance(20);
    expect([before, after, await users.find()]).toEqual([['old'], ['new'], 'new']);
  });

  test('it waits for a write that is under way', async () => {
    const map = new Map();
    const store = slowToWrite(map, 10);
    const { users } = service({ store });
    void users.find(1);
    await advance(5);
    const evicted = watch(Cached.evict(users, 'find', 1));
    await advance(5);
    expect([evicted, map.size]).toEqual([[undefined], 0]);
  });

  test("it goes by the member's own options, works on a function, and refuses a wrong name", async () => {
    const store = new Map();
    @Cached('class', { store, key: (user) => user.profile.id })
    class Users {
      @Cached('own', { store }) async find(id: number) {}
    }
    const load = Cached(async function load(id: number) {}, 'fn', { store });
    await Promise.all([new Users().find(1), load(1)]);
    await Promise.all([Cached.evict(new Users(), 'find', 1), Cached.evict(load, undefined, 1)]);
    expect(store.size).toBe(0);
    await expect(Cached.evict(new Users(), 'typo')).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });
});

test('what a method returns after its only caller has aborted is not kept', async () => {
  const store = new Map();
  const { users, run } = service({ store }, () => sleep(10, 'cut short'));
  const caller = new AbortController();
  watch(users.find(caller.signal));
  await advance(5);
  caller.abort();
  await advance(5);
  expect(run).toHaveBeenCalledTimes(1);
  expect(store.size).toBe(0);
});

describe('a store that fails', () => {
  const fail = () => Promise.reject(error);
  const adapter = () => ({ get: fail, set: fail, delete: fail, clear: fail });

  test.each([
    ['that rejects', adapter],
    ['inside Keyv, which only emits', () => new Keyv(adapter() as any)],
    ['inside cache-manager', () => createCache({ stores: [new Keyv(adapter() as any)] })],
  ])('%s: the method runs, onError is told, and evict rejects', async (_name, makeStore) => {
    const onError = jest.fn();
    const { users } = service({ store: makeStore(), onError });
    expect(await users.find(1)).toBe(1);
    expect([onError.mock.lastCall, onError.mock.contexts[0]]).toEqual([[error], users]);
    await expect(Cached.evict(users, 'find', 1)).rejects.toBe(error);
  });

  test('console.error is told by default, and of an onError that rejects, and of a missing store', async () => {
    const reported = jest.spyOn(console, 'error').mockImplementation(() => {});
    for (const options of [
      { store: adapter() },
      { store: adapter(), onError: fail },
      { store: () => undefined },
    ]) {
      expect(await service(options).users.find(1)).toBe(1);
    }
    expect(reported.mock.calls.flat()).toEqual([
      error,
      error,
      expect.objectContaining({ code: 'INVALID_OPTION' }),
    ]);
  });

  test('one that hangs holds the call, unless its methods have a deadline', async () => {
    const hang = () => new Promise(() => {});
    const onError = jest.fn();
    const events = [hang, Timeout(hang, 10)].map((op) =>
      watch(service({ store: { get: op, set: op, delete: op }, onError }).users.find('hangs')),
    );
    await advance(20);
    expect([events, onError.mock.lastCall]).toEqual([[[], ['hangs']], [expect.any(TimeoutError)]]);
  });
});

test('what could never be stored is refused', async () => {
  const D = untyped(Cached('x', { store: new Map() }));
  expect(refusal(() => D(async function* () {}))).toMatch(/^UNSUPPORTED_SITE .*generator/);
  expect(
    refusal(() =>
      D(
        class {
          async [Symbol('a')]() {}
        },
      ),
    ),
  ).toMatch(/^UNSUPPORTED_SITE .*symbol/);
  await expect(D(() => of(1))()).rejects.toMatchObject({ code: 'UNSUPPORTED_SITE' });
  expect(refusal(() => untyped(Cached)('x')(() => {}))).toMatch(/^MISSING_OPTION .*"store"/);
  expect(refusal(() => untyped(Cached)('x', { store: {} })(() => {}))).toMatch(
    /^INVALID_OPTION .*"store" must be/,
  );
  expect(refusal(() => untyped(Cached)('', { store: new Map() })(() => {}))).toMatch(
    /^INVALID_OPTION .*"name" must be/,
  );
});

import { createCache } from 'cache-manager';
import fc from 'fast-check';
import Keyv from 'keyv';
import { Cached } from 'biwrap/decorators';
import { refusal, SEEDED, untyped } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';
import { service } from './services';

useFakeTimers();
const tags = (user) => [`user:${user}`, 'all'];

describe.each([
  ['a Map', () => new Map()],
  ['Keyv', () => new Keyv()],
  ['cache-manager', () => createCache({ ttl: 10 })],
])('with %s', (_name, makeStore) => {
  test('evictTag drops the results with a tag, whichever class wrote them, and no other', async () => {
    const store = makeStore();
    let runs = 0;
    class Posts {
      tenant = 'shop';
      @Cached('posts', {
        store,
        ttlMs: 1000,
        tags(user) {
          return [`${this.tenant}:${user}`, 'all'];
        },
      })
      async list(user: number, page: number) {
        return ++runs;
      }
    }
    class Drafts extends Posts {}
    const other = service({ store }).users;
    const ask = async () =>
      (
        await Promise.all([
          new Posts().list(1, 1),
          new Posts().list(1, 2),
          new Drafts().list(1, 1),
          new Posts().list(2, 1),
        ])
      ).map((run) => run > before);
    let before = 0;
    const askAgain = () => ((before = runs), ask());

    await ask();
    await advance(500);
    expect(await askAgain()).toEqual([false, false, false, false]);
    await Cached.evictTag(other, 'shop:1', 'unused');
    expect(await askAgain()).toEqual([true, true, true, false]);
    await Cached.evictTag(other, 'all');
    expect([await askAgain(), await askAgain()]).toEqual([Array(4).fill(true), Array(4).fill(false)]);
  });
});

test('evictTag costs one delete for each tag and store, however many results there are', async () => {
  const stores = [new Map(), new Map()];
  class Users {
    @Cached('a', { store: stores[0]!, tags }) async a(user: number, page: number) {}
    @Cached('b', { store: () => stores[0]!, tags }) async b(user: number) {}
    @Cached('c', { store: stores[1]!, tags }) async c(user: number) {}
  }
  await Promise.all(Array.from({ length: 100 }, (_, page) => new Users().a(1, page)));
  const spies = stores.flatMap((store) =>
    (['get', 'set', 'delete'] as const).map((name) => jest.spyOn(store, name)),
  );
  await Cached.evictTag(new Users(), 'user:1', 'user:1');
  expect(spies.map(({ mock }) => mock.calls.length)).toEqual([0, 0, 1, 0, 0, 1]);
});

test('overlapping calls share one run, evict reaches a tagged result, and an untagged one is no hit', async () => {
  const store = new Keyv();
  await service({ store }, async () => 'untagged').users.find(1);
  const { users, run } = service({ store, tags });
  expect(await Promise.all([users.find(1), users.find(1)])).toEqual([1, 1]);
  await Cached.evict(users, 'find', 1);
  await users.find(1);
  expect(run).toHaveBeenCalledTimes(2);
});

test('with any delays and losses in the store, no call gets a value from before an eviction that it followed', () => {
  const step = fc.record({
    at: fc.nat(60),
    process: fc.nat(1),
    action: fc.constantFrom('read', 'read', 'write', 'lose'),
    n: fc.nat(9),
  });
  return fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 25, size: 'max' }),
      fc.infiniteStream(fc.nat(6)),
      async (steps, delays) => {
        const entries = new Map();
        const slowly =
          (operation) =>
          async (...args) => {
            await sleep(delays.next().value);
            return sleep(delays.next().value, operation(...args));
          };
        let [version, evicted] = [0, 0];
        const processes = [0, 1].map(() => {
          const store = Object.fromEntries(
            ['get', 'set', 'delete'].map((name) => [name, slowly(entries[name].bind(entries))]),
          );
          return service({ store, tags }, () => sleep(delays.next().value * 3, version)).users;
        });

        const stale: unknown[] = [];
        const actions = {
          async read(users) {
            const least = evicted;
            const value = await users.find(1);
            if (value < least) stale.push([value, least]);
          },
          async write(users, n) {
            const written = ++version;
            await Cached.evictTag(users, tags(1)[n % 2]!);
            evicted = Math.max(evicted, written);
          },
          lose: async (_users, n) => void entries.delete([...entries.keys()][n % entries.size]),
        };
        const all = watch(
          Promise.all(
            steps.map(({ at, process, action, n }) =>
              sleep(at).then(() => actions[action](processes[process], n)),
            ),
          ),
        );
        await advance(500);
        expect([stale, all]).toEqual([[], [expect.any(Array)]]);
      },
    ),
    { ...SEEDED, numRuns: 60 },
  );
});

test('a store that fails lets the method run, and makes evictTag reject after it has tried the others', async () => {
  const error = new Error('down');
  const fail = () => Promise.reject(error);
  const [onError, working] = [jest.fn(), new Map()];
  class Users {
    @Cached('a', { store: { get: fail, set: fail, del: fail }, tags, onError }) async a(user: number) {
      return 'ran';
    }
    @Cached('b', { store: working, tags: () => ['all'] }) async b() {}
  }
  await new Users().b();
  expect([await new Users().a(1), onError.mock.calls]).toEqual(['ran', [[error]]]);
  await expect(Cached.evictTag(new Users(), 'all')).rejects.toBe(error);
  expect([...working.keys()].filter((key) => key.includes(':tag:'))).toEqual([]);
});

test('a caller can abort while its tags are looked up', async () => {
  const hang = () => new Promise(() => {});
  const controller = new AbortController();
  const events = watch(
    service({ store: { get: hang, set: hang, del: hang }, tags }).users.find(1, controller.signal),
  );
  controller.abort('left');
  await advance(0);
  expect(events).toEqual([{ failed: 'left' }]);
});

test('misuse rejects', async () => {
  const { users } = service({ store: new Map() });
  const calls = [
    ...['all', [undefined], Promise.resolve([])].map((result) =>
      service({ store: new Map(), tags: () => result }).users.find(1),
    ),
    Cached.evictTag({}, 'all'),
    untyped(Cached).evictTag(users, ['all']),
    untyped(Cached).evictTag(undefined, 'all'),
  ];
  expect(await Promise.all(calls.map((call) => call.catch(({ code }) => code)))).toEqual(
    Array(6).fill('INVALID_OPTION'),
  );
});

test.each([
  [500, 3_600_000],
  [3_600_000, 7_200_000],
  [undefined, 2 ** 31 - 1],
])("with a ttlMs of %p, a tag's entry lasts %i ms", async (ttlMs, lifetime) => {
  const store = new Map();
  const set = jest.spyOn(store, 'set');
  await service({ store, ttlMs, tags: ['all'] }).users.find(1);
  expect(set.mock.calls[0]).toEqual([expect.stringContaining(':tag:all:'), expect.anything(), lifetime]);
});

test('a fixed list of tags finds what a function with the same tags stored', async () => {
  const store = new Keyv();
  await service({ store, tags: () => ['a', 'b'] }, async () => 'stored').users.find(1);
  expect(await service({ store, tags: ['b', 'a', 'b'] }).users.find(1)).toBe('stored');
});

test.each(['all', [1], Array(1)])('%p is refused as tags', (tags) => {
  expect(refusal(() => service({ store: new Map(), tags }))).toMatch(/^INVALID_OPTION .*"tags" must be/);
});

test.each([() => new Map(), () => new Keyv(), () => createCache()])(
  'evictTag takes the store of %p',
  async (make) => {
    const store = make();
    const { users, run } = service({ store, tags });
    await Promise.all([users.find(1), users.find(2)]);
    await Cached.evictTag(store, 'user:1');
    await Promise.all([users.find(1), users.find(2)]);
    expect(run.mock.calls).toEqual([[1], [2], [1]]);
  },
);

test("an object with cached methods is not taken for a store, though it has a store's methods", async () => {
  const [store, remove] = [new Map(), jest.fn()];
  let runs = 0;
  class Users {
    @Cached('users', { store, tags: ['all'] }) async get() {
      return ++runs;
    }
    set() {}
    delete = remove;
  }
  await new Users().get();
  await Cached.evictTag(new Users(), 'all');
  expect(await new Users().get()).toBe(2);
  expect(remove).not.toHaveBeenCalled();
});

describe('a tag that another process evicts as soon as it is created', () => {
  function racedService() {
    const entries = new Map();
    let row = 'old';
    const store = {
      get: (key) => entries.get(key),
      set: (key, value) => ('token' in value ? entries : entries.set(key, value)),
      delete: (key) => entries.delete(key),
    };
    return {
      ...service({ store, tags: ['all'] }, () => sleep(50, row)),
      entries,
      write: () => (row = 'new'),
    };
  }

  test('lets no later call join an older run, or read what it wrote', async () => {
    const { users, write } = racedService();
    const older = watch(users.find(1));
    await advance(10);
    write();
    const later = watch(users.find(1));
    await advance(45);
    const last = watch(users.find(1));
    await advance(100);
    expect([older, later, last]).toEqual([['old'], ['new'], ['new']]);
  });

  test('still lets the calls that overlap its creation share a run, which writes nothing', async () => {
    const { users, run, entries } = racedService();
    const calls = watch(Promise.all([users.find(1), users.find(1), users.find(1)]));
    await advance(100);
    expect([calls, run.mock.calls.length, entries.size]).toEqual([[['old', 'old', 'old']], 1, 0]);
  });
});

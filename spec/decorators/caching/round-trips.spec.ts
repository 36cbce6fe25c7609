import fc from 'fast-check';
import { Cached } from 'biwrap/decorators';
import { SEEDED } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';
import { service } from './services';

useFakeTimers();
const isTag = (key: string) => key.includes(':tag:');

/** A store that acts at once, and answers after the time that `delayFor` gives for the key. */
function distant(delayFor: (key: string) => number = () => 10) {
  const entries = new Map();
  const operation = (name) => jest.fn((key, value) => sleep(delayFor(key), entries[name](key, value)));
  return { entries, store: { get: operation('get'), set: operation('set'), delete: operation('delete') } };
}

async function warm(delayFor?: (key: string) => number) {
  const { entries, store } = distant(delayFor);
  const row = { version: 0 };
  const made = service({ store, tags: ['all', 'users'] }, async () => row.version);
  void made.users.find(1);
  await advance(1000);
  store.get.mockClear();
  const evictElsewhere = () =>
    [...entries.keys()].filter((key) => !isTag(key)).forEach((key) => entries.delete(key));
  return { ...made, store, row, evictElsewhere };
}

test('a hit with tags takes one round trip', async () => {
  const { users } = await warm();
  const events = watch(users.find(1));
  await advance(10);
  expect(events).toEqual([0]);
});

test('overlapping calls read the result once', async () => {
  const { users, store } = await warm();
  for (const _ of [1, 2, 3]) void users.find(1);
  await advance(10);
  expect(store.get.mock.calls.filter(([key]) => !isTag(key))).toHaveLength(1);
});

test('the result is not read beside the tags until the store has answered', async () => {
  const { store } = distant();
  void service({ store, tags: ['all'] }).users.find(1);
  expect(store.get).toHaveBeenCalledTimes(1);
  await advance(1000);
});

test('nor after the store has failed', async () => {
  const { store } = distant();
  const { users } = service({ store, tags: ['all'], onError() {} });
  void users.find(1);
  await advance(1000);
  store.get.mockRejectedValue(new Error('down'));
  await users.find(1);
  store.get.mockClear();
  await users.find(1);
  expect(store.get).toHaveBeenCalledTimes(1);
});

test('a read that is refused beside the tags is made again after them', async () => {
  const { users, store, run } = await warm();
  const get = store.get.getMockImplementation()!;
  store.get
    .mockImplementationOnce(get)
    .mockImplementationOnce(get)
    .mockRejectedValueOnce(new Error('connecting'));
  void users.find(1);
  await advance(20);
  expect(run).toHaveBeenCalledTimes(1);
});

test("a read's deadline doesn't run while a store with one connection is busy with the tag", async () => {
  let busyUntil = 0;
  const { store } = distant(() => (busyUntil = Math.max(busyUntil, Date.now()) + 40) - Date.now());
  const onError = jest.fn();
  const { users } = service({ store, tags: ['all'], storeTimeoutMs: 65, onError });
  for (const _ of [1, 2, 3]) {
    onError.mockClear();
    void users.find(1);
    await advance(1000);
  }
  expect(onError).not.toHaveBeenCalled();
});

describe('while the tags are slow to come', () => {
  const slowTags = (key: string) => (isTag(key) ? 50 : 1);

  test('an eviction in this process drops the read', async () => {
    const { users, row } = await warm(slowTags);
    const events = watch(users.find(1));
    row.version = 1;
    void Cached.evict(users, 'find', 1);
    await advance(100);
    expect(events).toEqual([1]);
  });

  test('a later call gets nothing that another process evicted before it came', async () => {
    let tagDelay = 50;
    const { users, row, evictElsewhere } = await warm((key) => (isTag(key) ? tagDelay : 1));
    void users.find(1);
    await advance(10);
    row.version = 1;
    evictElsewhere();
    tagDelay = 45;
    const events = watch(users.find(1));
    await advance(100);
    expect(events).toEqual([1]);
  });
});

test('no call gets a result from before an eviction that had ended, however slow each answer is', () => {
  const step = fc.record({ gap: fc.nat(12), action: fc.constantFrom('find', 'find', 'evict', 'evictTag') });
  const delays = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 5 });
  return fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8 }), delays, async (steps, delays) => {
      let operations = 0;
      const { users, row } = await warm(() => delays[operations++ % delays.length]!);
      let evicted = 0;
      const lags: Promise<number>[] = [];
      for (const { gap, action } of steps) {
        await advance(gap);
        if (action === 'find') {
          const atLeast = evicted;
          lags.push(users.find(1).then((version) => Math.max(atLeast - Number(version), 0)));
        } else {
          const version = ++row.version;
          const eviction =
            action === 'evict' ? Cached.evict(users, 'find', 1) : Cached.evictTag(users, 'all');
          void eviction.then(() => (evicted = Math.max(evicted, version)));
        }
      }
      await advance(1000);
      expect((await Promise.all(lags)).filter(Boolean)).toEqual([]);
    }),
    { ...SEEDED, numRuns: 25 },
  );
});

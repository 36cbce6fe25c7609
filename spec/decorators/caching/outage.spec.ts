import { Cached } from 'biwrap/decorators';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';
import { service } from './services';

useFakeTimers();
const tags = (id) => [`user:${id}`];
const FAULTS = {
  rejects: () => sleep(1).then(() => Promise.reject(new Error('down'))),
  hangs: () => new Promise(() => {}),
};

/** A store whose operations fail where `isBroken` says so. The others take a millisecond. */
function storeThat(fail, isBroken: (operation: string, key: string) => boolean) {
  const entries = new Map();
  const operation = (name) =>
    jest.fn((key, value) => (isBroken(name, key) ? fail() : sleep(1).then(() => entries[name](key, value))));
  return { get: operation('get'), set: operation('set'), delete: operation('delete') };
}
const isTag = (key: string) => key.includes(':tag:');
const OUTAGES = {
  'every operation': () => true,
  "a tag's read": (name, key) => name === 'get' && isTag(key),
  "a tag's write": (name, key) => name === 'set' && isTag(key),
  "a result's read": (name, key) => name === 'get' && !isTag(key),
  "a result's write": (name, key) => name === 'set' && !isTag(key),
  'a delete': (name) => name === 'delete',
};

describe.each(Object.entries(FAULTS))('with a store that %s', (_how, fail) => {
  const setUp = (isBroken, body, options: object = { tags }) => {
    const store = storeThat(fail, isBroken);
    return { store, ...service({ store, storeTimeoutMs: 10, onError() {}, ...options }, body) };
  };

  test.each([
    [{}, 'every operation'],
    [{ tags }, 'every operation'],
    [{ tags }, "a result's read"],
  ])('with %p, no result is written after a failure of %s', async (options, outage) => {
    const { store, users } = setUp(OUTAGES[outage], async () => 'ran', options);
    const events = watch(users.find(1));
    await advance(100);
    expect(events).toEqual(['ran']);
    expect(store.set.mock.calls.filter(([key]) => !isTag(key))).toEqual([]);
  });

  describe.each(Object.entries(OUTAGES))('in %s', (_where, isBroken) => {
    test.each([
      ['quick', async () => 'ran'],
      ['slow', () => sleep(50, 'ran')],
    ])('200 overlapping calls with tags share one %s run', async (_pace, body) => {
      const { users, run } = setUp(isBroken, body);
      const events = watch(Promise.all(Array.from({ length: 200 }, () => users.find(1))));
      await advance(200);
      expect(events).toEqual([Array(200).fill('ran')]);
      expect(run).toHaveBeenCalledTimes(1);
    });

    test.each([
      ['evictTag', ({ users }) => Cached.evictTag(users, 'user:1')],
      ['evictTag on the store', ({ store }) => Cached.evictTag(store, 'user:1')],
      ['evict', ({ users }) => Cached.evict(users, 'find', 1)],
    ])('a call after %s starts a new run', async (_name, evict) => {
      let stored = 'old';
      const made = setUp(isBroken, () => sleep(100, stored));
      const before = watch(made.users.find(1));
      await advance(50);
      stored = 'new';
      watch(evict(made));
      await advance(5);
      const after = watch(made.users.find(1));
      await advance(200);
      expect(before).toEqual(['old']);
      expect(after).toEqual(['new']);
    });
  });

  test('a call that comes after a run has ended gets a new run, while older calls still read their tags', async () => {
    let runs = 0;
    const { users } = setUp(OUTAGES['every operation'], async () => ++runs);
    const first = users.find(1);
    void sleep(0.5).then(() => users.find(1));
    const later = watch(first.then(() => users.find(1)));
    await advance(100);
    expect(later).toEqual([2]);
  });

  test('calls with one key and other tags share no run, since an eviction could miss it', async () => {
    const { users } = setUp(OUTAGES['every operation'], (id) => sleep(5, id), { tags, key: () => 1 });
    const events = watch(Promise.all([users.find(1), users.find(2)]));
    await advance(100);
    expect(events).toEqual([[1, 2]]);
  });
});

test('a call that waits for its tags takes the run that ended meanwhile, whenever older calls stop waiting', async () => {
  // The second call waits through the first one's run, and stops while the fourth waits through the third one's.
  const starts = [0, 15, 35, 50];
  const waits = [10, 40, 10, 30];
  const get = () => sleep(waits.shift()!).then(() => Promise.reject(new Error('down')));
  const store = { get, set() {}, delete() {} };
  let runs = 0;
  const { users } = service({ store, tags: ['all'], onError() {} }, () => sleep(20, ++runs));
  const answers = Promise.all(starts.map((ms) => sleep(ms).then(() => users.find())));
  await advance(100);
  expect(await answers).toEqual([1, 1, 2, 2]);
});

test.each([1, 3, 10.5, 50, 201])('a deadline of %p ms ends on time', async (storeTimeoutMs) => {
  const onError = jest.fn();
  const { users } = service({ store: storeThat(FAULTS.hangs, () => true), storeTimeoutMs, onError });
  void users.find(1);
  await advance(Math.floor(storeTimeoutMs) - 1);
  expect(onError).not.toHaveBeenCalled();
  await advance(1);
  expect(onError).toHaveBeenCalledTimes(1);
});

test('one pause of the process does not use up the deadline', async () => {
  jest.useRealTimers();
  const onError = jest.fn();
  // Node runs the timers that are due before it runs this answer.
  const get = () => sleep(1).then(() => new Promise((resolve) => setImmediate(resolve)));
  const { users } = service({ store: { get, set() {}, delete() {} }, storeTimeoutMs: 40, onError });
  const found = users.find(1);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
  await found;
  jest.useFakeTimers();
  expect(onError).not.toHaveBeenCalled();
});

import { EventEmitter } from 'node:events';
import { hideWarnings, service } from './services';

hideWarnings();

/** A store that, like Keyv, emits its errors and gives `missing` for a read that failed. */
function emittingStore(missing?: null) {
  const entries = new Map();
  const store = Object.assign(new EventEmitter(), {
    isDown: false,
    get(key) {
      if (store.isDown) store.emit('error', new Error('down'));
      return store.isDown ? missing : entries.get(key);
    },
    set: jest.fn((key, value, _ttlMs) => entries.set(key, value)),
    delete: (key) => entries.delete(key),
  });
  return store;
}

test.each([undefined, null])('a read that emits an error and gives %p has failed', async (missing) => {
  const [store, onError] = [emittingStore(missing), jest.fn()];
  store.isDown = true;
  await service({ store, onError }).users.find(1);
  expect(onError.mock.calls).toEqual([[new Error('down')]]);
  expect(store.set).not.toHaveBeenCalled();
});

test('an emitted error counts against no later operation, and the store keeps one listener', async () => {
  const [store, onError] = [emittingStore(), jest.fn()];
  const { users, run } = service({ store, onError });
  store.isDown = true;
  await users.find(1);
  store.isDown = false;
  await users.find(1);
  await users.find(1);
  expect(run).toHaveBeenCalledTimes(2);
  expect(onError).toHaveBeenCalledTimes(1);
  expect(store.listenerCount('error')).toBe(1);
});

test('a write that gives false has failed', async () => {
  const onError = jest.fn();
  await service({ store: { get() {}, set: () => false, del() {} }, onError }).users.find(1);
  expect(onError.mock.lastCall[0].message).toMatch(/^the store did not keep biwrap:1:users:find:/);
});

test('a store that never answers is reported with the time that it had', async () => {
  const onError = jest.fn();
  const store = { get: () => new Promise(() => {}), set() {}, del() {} };
  await service({ store, storeTimeoutMs: 1, onError }).users.find(1);
  expect(onError.mock.lastCall[0].message).toBe('the store timed out after 1 ms');
});

test('the store gets whole milliseconds', async () => {
  const store = emittingStore();
  await service({ store, ttlMs: 1000.2 }).users.find(1);
  expect(store.set.mock.lastCall![2]).toBe(1001);
});

describe('what is stored', () => {
  async function stored(options, result: unknown, ...args) {
    const store = new Map();
    await service({ store, ...options }, async () => result).users.find(...args);
    const [key, value] = [...store].at(-1)!;
    return { key, ...value };
  }

  test('has its tokens and its sources joined by spaces', async () => {
    class Page {}
    class Filter {}
    const { tokens, sources } = await stored({ tags: ['a', 'b'] }, 1, new Page(), new Filter());
    expect(tokens.split(' ')).toHaveLength(2);
    expect(sources.split(' ')).toHaveLength(2);
  });

  test('has undefined in its key for a signal among the arguments', async () => {
    const { key } = await stored({}, 1, new AbortController().signal, 1);
    expect(key).toBe((await stored({}, 1, undefined, 1)).key);
  });

  test('counts neither an empty object nor one with a tag and properties as fragile', async () => {
    expect((await stored({}, [{}, { [Symbol.toStringTag]: 'Money', cents: 1 }])).biwrap).toBe(1);
  });

  test('is a miss if its expiry is no number', async () => {
    const store = new Map();
    const { users, run } = service({ store, ttlMs: 60_000 });
    await users.find(1);
    for (const value of store.values()) value.expires = String(value.expires);
    await users.find(1);
    expect(run).toHaveBeenCalledTimes(2);
  });

  test("is a miss if its tag's entry is of an unknown version", async () => {
    const store = new Map();
    const { users, run } = service({ store, tags: ['users'] });
    await users.find(1);
    for (const value of store.values()) if (value.token) value.biwrap = 3;
    await users.find(1);
    expect(run).toHaveBeenCalledTimes(2);
  });
});

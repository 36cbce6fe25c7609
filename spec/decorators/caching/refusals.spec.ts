import { Cached } from 'biwrap/decorators';
import { refusal, untyped } from '../../support/fixtures';
import { service } from './services';

const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    ({ code, message }) => `${code} ${message}`,
  );

test.each([
  [{ name: '' }, '"name" must be a string that is not empty'],
  [{ store: {} }, '"store" must be an object with get, set, and delete or del'],
  [{ tags: ['users', 1] }, '"tags" must be a function or an array of strings'],
])('%p is refused when the class is defined', (options, message) => {
  const all = { name: 'users', store: new Map(), ...options };
  expect(refusal(() => untyped(Cached)(async () => {}, all))).toContain(message);
});

const circle: any = {};
circle.self = circle;

test.each([
  ['a function', () => {}],
  ['an object that contains itself', circle],
  ['an object that inherits its data', Object.create(Object.assign(Object.create(null), { id: 1 }))],
  ['this Map, which is not plain data', new Map()],
  ['this object, which is not plain data', Object.create(null, { hidden: { value: 1 } })],
  ['this Array, which is not plain data', Object.defineProperty([1], 'hidden', { value: 1 })],
  ['this Array, which is not plain data', Object.assign(Array(1), { extra: 1 })],
])('the error names %s among the arguments, and the fix', async (what, argument) => {
  expect(await failureOf(service({ store: new Map() }).users.find(argument))).toBe(
    `MISSING_OPTION @Cached on Users.find: no key can be made from ${what}. Pass "key".`,
  );
});

test.each([
  ['key', () => undefined, '"key" gave nothing to tell calls apart. Return plain data.'],
  ['tags', () => ['users', 1], '"tags" must return an array of strings.'],
  ['tags', async () => ['users'], '"tags"'],
])('a wrong answer from %s fails the call, and names the method', async (option, callback, message) => {
  expect(await failureOf(service({ store: new Map(), [option]: callback }).users.find(1))).toContain(
    `INVALID_OPTION @Cached on Users.find: ${message}`,
  );
});

test.each([
  ['store', () => ({}), '"store" gave no object with get, set, and delete or del.'],
  ['store', async () => new Map(), '"store"'],
  ['revive', () => {}, '"revive" returned nothing. Return the result.'],
])('a wrong answer from %s goes to onError, and names the method', async (option, callback, message) => {
  const onError = jest.fn();
  const { users } = service({ store: new Map(), onError, [option]: callback });
  await users.find(1);
  expect(await users.find(1)).toBe(1);
  expect(onError.mock.lastCall[0].message).toContain(`@Cached on Users.find: ${message}`);
});

test('an argument that stops being plain data during the call is reported, and its result not kept', async () => {
  const [store, onError] = [new Map(), jest.fn()];
  const { users } = service({ store, onError }, async (query) => {
    await Promise.resolve();
    query.done = () => {};
    return 'result';
  });
  expect(await users.find({})).toBe('result');
  expect(store.size).toBe(0);
  expect(onError.mock.lastCall[0].message).toMatch(/its key changed during the call.*Copy an argument/);
});

test('a class with no name is reported with the method that it calls', async () => {
  const onError = jest.fn();
  const { Users } = service({ store: new Map(), onError });
  await new (class extends Users {})().find(1);
  expect(onError.mock.lastCall[0].message).toMatch(/^@Cached on Users.find: a class has no name/);
});

test('an eviction that could reach nothing is refused', async () => {
  const { users } = service({ store: new Map() });
  @Cached('orders', { store: new Map() })
  class Orders {
    async find() {}
  }
  expect(await failureOf(untyped(Cached).evict(users, 'typo'))).toMatch(
    /@Cached: "typo" is no cached member/,
  );
  expect(await failureOf(untyped(Cached).evict(Orders, undefined))).toMatch(/is no cached member/);
  expect(await failureOf(untyped(Cached).evict(Orders, 'find'))).toMatch(/"find" is no cached member/);
  expect(await failureOf(untyped(Cached).evictTag(users, 'users', 1))).toMatch(/@Cached: evictTag takes/);
});

describe.each(['setex', 'setEx'])('a store with the methods of a Redis client, which has %s', (method) => {
  class Client {
    ping() {}
    get() {}
    set() {}
    del() {}
    [method]() {}
  }
  const NEEDS_KEYV = /^INVALID_OPTION @Cached.*"store" is a Redis client, which needs Keyv/;

  test('is refused as the option, from a function, and by evictTag', async () => {
    expect(refusal(() => service({ store: new Client() }))).toMatch(NEEDS_KEYV);
    const { users } = service({ store: () => new Client() });
    expect(await failureOf(Cached.evict(users, 'find', 1))).toMatch(NEEDS_KEYV);
    expect(await failureOf(Cached.evictTag(new Client(), 'users'))).toMatch(NEEDS_KEYV);
  });

  test('is taken if a subclass has a set of its own', async () => {
    const written = jest.fn();
    class Adapter extends Client {
      override set() {
        written();
      }
    }
    await service({ store: new Adapter() }).users.find(1);
    expect(written).toHaveBeenCalledTimes(1);
  });
});

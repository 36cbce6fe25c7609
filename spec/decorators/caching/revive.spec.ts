import { runInNewContext } from 'node:vm';
import Keyv from 'keyv';
import { codesOf, service } from './services';

class User {
  name = 'guest';
  greet() {}
}
const revive = (data) => Object.assign(new User(), data);

let warn: jest.SpyInstance;
beforeEach(() => void (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => void jest.restoreAllMocks());

describe('revive', () => {
  test.each([revive, async (data) => revive(data)])('%p rebuilds a hit', async (revive) => {
    const { users, run } = service({ store: new Keyv(), revive }, async () => new User());
    await users.find();
    expect(await users.find()).toBeInstanceOf(User);
    expect(run).toHaveBeenCalledTimes(1);
    expect(warn).not.toHaveBeenCalled();
  });

  test('gets the object, the data and the arguments, and only for a hit that is not null or undefined', async () => {
    const revive = jest.fn((data) => data);
    const { users } = service({ store: new Keyv(), revive });
    for (const value of [null, null, undefined, undefined, 0, 0])
      expect(await users.find(value, 'page')).toBe(value);
    expect(revive.mock.calls).toEqual([[0, 0, 'page']]);
    expect(revive.mock.contexts[0]).toBe(users);
  });

  test.each([
    ['throws', () => BigInt(0.5), 'RangeError'],
    ['rejects', async () => BigInt(0.5), 'RangeError'],
    ['returns nothing', () => {}, 'INVALID_OPTION'],
  ])('makes a miss if it %s, whose result replaces the old one', async (_how, revive, code) => {
    const [store, onError] = [new Map(), jest.fn()];
    let runs = 0;
    const { users } = service({ store, revive, onError }, async () => ++runs);
    await users.find();
    expect(await users.find()).toBe(2);
    expect(codesOf(onError)).toEqual([code]);
    expect([...store.values()]).toEqual([{ biwrap: 1, value: 2 }]);
  });
});

describe('with no revive', () => {
  const resultOf = (value, options = {}) =>
    service({ store: new Map(), ...options }, async () => value).users;
  const deep = Array.from({ length: 50_000 }).reduce((inner) => ({ inner }), new User());

  test.each([
    ['itself', new User()],
    ['in a list in an object', { page: [1, new User()] }],
    ['after a null', [null, new User()]],
    ['in a Set', new Set([new User()])],
    ["as a Map's key", new Map([[new User(), 1]])],
    ["as a Map's value", new Map([[1, new User()]])],
    ['in an object with no prototype', Object.assign(Object.create(null), { user: new User() })],
    ['far down', deep],
    ['that extends a built-in class', new (class User extends Array {})()],
  ])('an instance, %s, gives one warning for the method', async (_where, value) => {
    const users = resultOf(value);
    for (const id of [1, 2]) await users.find(id);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^@Cached on Users.find: .* User, .*"revive"/)]]);
  });

  test('it comes with the first result that holds an instance', async () => {
    const { users } = service({ store: new Map() }, async (id) => (id ? new User() : null));
    await users.find(0);
    expect(warn).not.toHaveBeenCalled();
    await users.find(1);
    expect(warn).toHaveBeenCalledTimes(1);
  });

  test('built-in classes give none, from another realm or in a result that contains itself', async () => {
    const value: unknown[] = [new Date(), new Map(), /a/, new Error(), Buffer.from('a'), new URL('a:b')];
    value.push(value, runInNewContext('({ at: [new Date()] })'));
    await resultOf(value).find();
    expect(warn).not.toHaveBeenCalled();
  });

  test("nor does a fake clock's date", async () => {
    jest.useFakeTimers();
    const date = new Date();
    jest.useRealTimers();
    await resultOf(date).find();
    expect(warn).not.toHaveBeenCalled();
  });

  test('nor does a result that when leaves out', async () => {
    await resultOf(new User(), { when: () => false }).find();
    expect(warn).not.toHaveBeenCalled();
  });

  test('the search runs no getter', async () => {
    const get = jest.fn(() => new User());
    // With a ttlMs of 0, nothing else looks at the result.
    await resultOf([Object.defineProperty({}, 'user', { get, enumerable: true })], { ttlMs: 0 }).find();
    expect(get).not.toHaveBeenCalled();
  });
});

import Keyv from 'keyv';
import { defer, timer } from 'rxjs';
import { Memoize } from 'biwrap/decorators';
import { refusal, untyped } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();

describe("Memoize's store", () => {
  const facade = (overrides) => {
    const map = new Map();
    return {
      get: (key) => map.get(key),
      set: (key, box) => map.set(key, box),
      delete: (key) => map.delete(key),
      ...overrides(map),
    };
  };

  test('Keyv is refused at decoration', () => {
    expect(refusal(() => untyped(Memoize)(() => 1, { store: new Keyv() }))).toMatch(
      /^INVALID_OPTION .*For an async one, use Cached/,
    );
  });

  test.each([
    ['a promise', (map) => ({ get: (key) => Promise.resolve(map.get(key)) })],
    ['a copy', (map) => ({ get: (key) => JSON.parse(JSON.stringify(map.get(key))) })],
    ['a text', (map) => ({ get: (key) => JSON.stringify(map.get(key)) })],
  ])('one that gives back %s is an error, never a wrong result', (_name, overrides) => {
    const memoized = Memoize(() => new Date(0), { store: facade(overrides) });
    expect(memoized()).toEqual(new Date(0));
    expect(refusal(memoized)).toMatch(/^INVALID_OPTION .*"store" gave back something other/);
  });

  test('one that throws or rejects is reported, and the call goes on', async () => {
    const reported = jest.spyOn(console, 'error').mockImplementation(() => {});
    const fail = () => {
      throw new Error('full');
    };
    const memoized = Memoize(async () => 1, {
      store: { get: fail, set: () => Promise.reject(1), delete: fail },
    });
    expect([await memoized(), await memoized()]).toEqual([1, 1]);
    expect(reported).toHaveBeenCalledTimes(4);
  });

  test('a preset keeps clear', () => {
    const fn = jest.fn();
    const Brief = Memoize.with({ ttlMs: 5 });
    const memoized = Brief(fn);
    memoized();
    Brief.clear(memoized);
    memoized();
    expect(fn).toHaveBeenCalledTimes(2);
  });
});

describe('ttlMs', () => {
  test.each([
    ['a promise', (run) => () => sleep(500, run())],
    ['an Observable', (run) => () => defer(() => (run(), timer(500)))],
  ])("doesn't run while %s is under way", async (_name, make) => {
    const run = jest.fn();
    const memoized = Memoize(make(run), 100);
    for (let i = 0; i < 4; i++) {
      watch(memoized());
      await advance(150);
    }
    expect(run).toHaveBeenCalledTimes(1);
    watch(memoized());
    expect(run).toHaveBeenCalledTimes(2);
    await advance(500);
  });

  test.each([
    ['set back', -3_600_000, 100],
    ['set forward, as after a sleep', 100, 0],
  ])('ends with a clock that is %s', async (_name, jump, wait) => {
    const fn = jest.fn();
    const memoized = Memoize(fn, 100);
    memoized();
    jest.setSystemTime(Date.now() + jump);
    await advance(wait);
    memoized();
    expect(fn).toHaveBeenCalledTimes(2);
  });
});

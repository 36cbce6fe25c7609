import { concat, defer, EMPTY, firstValueFrom, Observable, of, repeat, retry, throwError } from 'rxjs';
import { Cached, Memoize } from 'biwrap/decorators';
import { advance, sleep, useFakeTimers, watch } from '../support/timers';

useFakeTimers();
let told: jest.SpyInstance;
beforeEach(() => void (told = jest.spyOn(console, 'error').mockImplementation(() => {})));

const KINDS = {
  Cached: (method, options) =>
    Cached(async (...args) => method(...args), 'tokens', { store: new Map(), ...(options as object) }),
  'Memoize on a value': (method, options) => Memoize(method, options as object),
  'Memoize on a promise': (method, options) => Memoize(async (...args) => method(...args), options as object),
  'Memoize on an Observable': (method, options) => {
    const memoized = Memoize((...args) => of('progress', method(...args)), options as object);
    return (...args) =>
      new Promise((resolve) =>
        memoized(...args).subscribe((value) => value === 'progress' || resolve(value)),
      );
  },
};

describe.each(Object.entries(KINDS))('ttlFor with %s', (_name, cache) => {
  /** When a call first runs the method again. */
  async function firstMiss(options) {
    const method = jest.fn((_user) => ({ expiresIn: 50 }));
    const token = cache(method, options);
    for (const [gap, time] of [
      [0, 'first'],
      [0, 0],
      [49, 49],
      [1, 50],
      [49, 99],
      [1, 100],
    ] as const) {
      await advance(gap);
      expect(await token('guest')).toEqual({ expiresIn: 50 });
      if (method.mock.calls.length > 1) return time;
    }
    return 'never';
  }

  test.each([
    ['the time that it gives', { ttlFor: ({ expiresIn }) => expiresIn }, 50],
    ['a time longer than ttlMs', { ttlMs: 0, ttlFor: () => 100 }, 100],
    ['a time shorter than ttlMs', { ttlMs: 100, ttlFor: () => 50 }, 50],
    ['ttlMs for undefined', { ttlMs: 100, ttlFor: () => undefined }, 100],
    ['good for undefined with no ttlMs', { ttlFor: () => undefined }, 'never'],
    ['no time for 0', { ttlMs: 100, ttlFor: () => 0 }, 0],
    ['no time for less', { ttlFor: () => -5 }, 0],
  ])('keeps a result for %s', async (_what, options, time) => {
    expect(await firstMiss(options)).toBe(time);
    expect(told).not.toHaveBeenCalled();
  });

  test.each([
    ['throws', () => BigInt(0.5)],
    ['gives a promise', async () => 50],
    ['gives NaN', () => NaN],
    ['gives Infinity', () => Infinity],
    ['gives a string', () => '50'],
    ['gives null', () => null],
  ])('keeps nothing if it %s, and reports that', async (_how, ttlFor) => {
    expect(await firstMiss({ ttlMs: 100, ttlFor })).toBe(0);
    expect(told).toHaveBeenCalledTimes(2);
  });

  test('is asked once for a run, with the result and the arguments', async () => {
    const ttlFor = jest.fn(() => 1000);
    await firstMiss({ ttlFor });
    expect(ttlFor.mock.calls).toEqual([[{ expiresIn: 50 }, 'guest']]);
  });

  test('is not asked about what when has refused', async () => {
    const ttlFor = jest.fn(() => 1000);
    expect(await firstMiss({ when: () => false, ttlFor })).toBe(0);
    expect(ttlFor).not.toHaveBeenCalled();
  });
});

test('the time counts from when the result arrives, and overlapping calls share one that is not kept', async () => {
  let runs = 0;
  const token = Memoize((ttlMs: number) => sleep(100, ++runs), { ttlFor: (_result, ttlMs) => ttlMs });
  const events = watch(Promise.all([token(50), token(0), token(0)]));
  await advance(149);
  expect(events).toEqual([[1, 2, 2]]);
  expect(await token(50)).toBe(1);
});

test('an Observable that is left on its last value gets its time', async () => {
  const method = jest.fn(() => of(50));
  const token = Memoize(method, { ttlFor: (ms) => ms });
  for (const gap of [0, 49, 1]) await advance(gap).then(() => firstValueFrom(token()));
  expect(method).toHaveBeenCalledTimes(2);
});

test("RxJS's repeat does not get back a value that is not to be kept", () => {
  let runs = 0;
  const counting = new Observable<number>((sink) => of(++runs).subscribe(sink));
  expect(watch(Memoize(() => counting, { ttlFor: () => 0 })().pipe(repeat(2)))).toEqual([1, 2, 'complete']);
});

test("an Observable that completes empty is not judged by a failed run's value", () => {
  const runs = [
    concat(
      of('partial'),
      throwError(() => new Error('broken')),
    ),
    EMPTY,
  ];
  const ttlFor = jest.fn((_last) => 50);
  watch(Memoize(() => defer(() => runs.shift()!), { ttlFor })().pipe(retry(1)));
  expect(ttlFor.mock.calls).toEqual([[undefined]]);
});

test("Cached gives the store the result's time, and a tag's entry outlasts that", async () => {
  const DAY_MS = 86_400_000;
  const store = new Map();
  const set = jest.spyOn(store, 'set');
  await Cached(async () => DAY_MS, 'tokens', { store, tags: ['all'], ttlMs: 10, ttlFor: (ms) => ms })();
  const [ofTag, ofResult] = set.mock.calls.map((args: unknown[]) => args[2]);
  expect(ofResult).toBe(DAY_MS);
  expect(ofTag).toBeGreaterThan(DAY_MS);
});

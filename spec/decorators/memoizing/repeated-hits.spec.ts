// A cache finds its first result, its later ones and those that are read often in different ways, which must agree.
import { Dedupe, Memoize, Timeout } from 'biwrap/decorators';
import { refusal, untyped } from '../../support/fixtures';
import { heapAfterCollection } from '../../support/programs/process';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';
import { counter } from './calls';

useFakeTimers();

test('a result that is read often still expires', async () => {
  const memoized = Memoize(counter(), 100);
  for (let round = 0; round < 3; round++) expect([memoized('a'), memoized('b')]).toEqual([1, 2]);
  await advance(100);
  expect(memoized('a')).toBe(3);
});

test('0 and -0 are one argument, for the only result too', () => {
  const memoized = Memoize(counter());
  expect([memoized(0), memoized(-0)]).toEqual([1, 1]);
});

test('evicting one result leaves the oldest the next to go', () => {
  const memoized = Memoize(counter(), { max: 3 });
  for (const key of 'abc') memoized(key);
  Memoize.evict(memoized, undefined, 'b');
  for (const key of 'de') memoized(key);
  expect(memoized('c')).toBe(3);
});

test('an evicted call with several arguments keeps none of them alive', async () => {
  const memoized = Memoize(counter(), { max: 2 });
  const first = (() => {
    const user = {};
    memoized(user, 1);
    return new WeakRef(user);
  })();
  for (const id of [1, 2, 3]) memoized(id, id);
  jest.useRealTimers();
  await heapAfterCollection();
  jest.useFakeTimers();
  expect(first.deref()).toBeUndefined();
  expect(memoized(3, 3)).toBe(4);
});

test("a caller's timeout doesn't abort the run for another, where the signal is one of several arguments", async () => {
  const load = Memoize()((_id: number, signal: AbortSignal) => sleep(50).then(() => signal.aborted));
  const { signal } = new AbortController();
  watch(Timeout((id: number, given: AbortSignal) => load(id, given), 10)(1, signal));
  const patient = watch(Timeout((id: number, given: AbortSignal) => load(id, given), 100)(1, signal));
  await advance(50);
  expect(patient).toEqual([false]);
});

test('a store that gives back a promise is an error, also for a result that is undefined', () => {
  const memoized = untyped(Memoize)(() => {}, {
    store: { get: () => Promise.resolve(), set() {}, delete() {} },
  });
  memoized();
  expect(refusal(memoized)).toMatch(/"store" gave back something other/);
});

test("an error about Dedupe's key names the function", () => {
  const load = untyped(Dedupe)({ key: async () => 1 })(function load() {});
  expect(refusal(load)).toMatch(/^INVALID_OPTION @Dedupe on load: /);
});

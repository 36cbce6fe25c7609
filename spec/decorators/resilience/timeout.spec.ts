import { getEventListeners } from 'node:events';
import { BehaviorSubject, interval, of } from 'rxjs';
import { Timeout, TimeoutError } from 'biwrap/decorators';
import { advance, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();
const error = new Error('broken');
const never = (...args) => new Promise(() => {});
const timedOut = { failed: expect.any(TimeoutError) };

describe('Timeout', () => {
  test('fails a late promise at the deadline, 30 s by default', async () => {
    class Orders {
      @Timeout find() {
        return never();
      }
    }
    const events = watch(new Orders().find());
    await advance(29_999);
    expect(events).toEqual([]);
    await advance(1);
    expect(events).toMatchObject([
      { failed: { name: 'TimeoutError', message: 'Orders.find timed out after 30000 ms' } },
    ]);
  });

  test('passes on what comes in time, and leaves no timer', async () => {
    const subject = new BehaviorSubject(1);
    expect([Timeout(() => 1)(), Timeout(() => subject)() === subject]).toEqual([1, true]);
    expect(await Timeout(async () => 2)()).toBe(2);
    await expect(Timeout(() => Promise.reject(error))()).rejects.toBe(error);
    expect(watch(Timeout(() => of(1, 2))())).toEqual([1, 2, 'complete']);
  });

  test('gives each subscription its own deadline, and unsubscribes from the source', async () => {
    const ticks = Timeout(() => interval(40), 100)();
    await advance(500);
    const events = watch(ticks);
    ticks.subscribe().unsubscribe();
    await advance(100);
    expect(events).toEqual([0, 1, timedOut]);
  });

  test("replaces a signal by one that aborts at the deadline, and leaves the caller's alone", async () => {
    const { signal } = new AbortController();
    const fn = jest.fn(
      (id, given: AbortSignal) =>
        new Promise((_, reject) => given.addEventListener('abort', () => reject(error))),
    );
    const events = watch(Timeout(fn, 10)(1, signal));
    await advance(10);
    expect(events).toEqual([timedOut]);
    expect([fn.mock.calls[0]![0], fn.mock.calls[0]![1].reason]).toEqual([1, expect.any(TimeoutError)]);
    expect([signal.aborted, getEventListeners(signal, 'abort')]).toEqual([false, []]);
  });

  test("passes on the caller's abort, for the method to answer", async () => {
    const controller = new AbortController();
    const fn = (signal: AbortSignal) =>
      new Promise((resolve) => signal.addEventListener('abort', () => resolve(signal.reason)));
    const result = Timeout(fn)(controller.signal);
    controller.abort('stopped');
    expect(await result).toBe('stopped');
  });

  test('an outer timeout stops an inner one', async () => {
    const fn = jest.fn(never);
    const inner = Timeout(fn, 60_000);
    const events = watch(Timeout((signal) => inner(signal), 10)(new AbortController().signal));
    await advance(10);
    expect([events, fn.mock.calls[0]![0].aborted, jest.getTimerCount()]).toEqual([[timedOut], true, 0]);
  });
});

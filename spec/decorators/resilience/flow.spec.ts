import { getEventListeners } from 'node:events';
import { BehaviorSubject, concat, defer, interval, map, of, range, take, tap, throwError, timer } from 'rxjs';
import { Delay, Retry, Suppress, Timeout, TimeoutError } from 'biwrap/decorators';
import { untyped } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();
const error = new Error('broken');
const never = (...args) => new Promise(() => {});
const timedOut = { failed: expect.any(TimeoutError) };

test('Delay waits before the call', async () => {
  const fn = jest.fn(async (n: number) => n);
  const events = [watch(Delay(fn)(1)), watch(Delay(fn, 2000)(2))];
  await advance(999);
  expect(fn).not.toHaveBeenCalled();
  await advance(1);
  expect(events).toEqual([[1], []]);
  await advance(1000);
  expect(events).toEqual([[1], [2]]);
});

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

describe('Retry', () => {
  /** Fails `failures` times with numbered errors, in the manner of `wrap`, and notes when it was tried. */
  function flaky(failures: number, wrap: (attempt: () => string) => any = async (attempt) => attempt()) {
    const start = Date.now();
    const times: number[] = [];
    const fn = (...args) =>
      wrap(() => {
        if (times.push(Date.now() - start) <= failures) throw times.length;
        return 'done';
      });
    return { fn, times };
  }
  const asObservable = (attempt) => defer(() => of(attempt()));

  test('a sync method is tried again at once, and throws the last error itself', () => {
    expect(Retry(flaky(2, (attempt) => attempt()).fn, { delayMs: 1000 })()).toBe('done');
    const errors = [new Error('1'), new Error('2')];
    expect(
      Retry(() => {
        throw errors.shift();
      }, 2),
    ).toThrow('2');
  });

  describe.each([
    ['a promise', undefined, ['done']],
    ['an Observable', asObservable, ['done', 'complete']],
  ])('%s', (_name, wrap, success) => {
    test('backs off, up to a limit', async () => {
      const { fn, times } = flaky(4, wrap);
      const events = watch(Retry(fn, 5, { delayMs: 100, factor: 3, maxDelayMs: 500 })());
      await advance(2000);
      expect([times, events]).toEqual([[0, 100, 400, 900, 1400], success]);
    });

    test('gives up after three attempts, or when told to', async () => {
      const when = jest.fn((reason) => reason === 1);
      const events = [watch(Retry(flaky(9, wrap).fn)()), watch(Retry(flaky(9, wrap).fn, 9, { when })())];
      await advance(0);
      expect(events).toEqual([[{ failed: 3 }], [{ failed: 2 }]]);
      expect(when.mock.calls).toEqual([
        [1, 1],
        [2, 2],
      ]);
    });

    test('stops on a signal that is aborted before, or during a wait', async () => {
      const controller = new AbortController();
      const early = watch(Retry(flaky(9, wrap).fn)(AbortSignal.abort()));
      const late = watch(Retry(flaky(9, wrap).fn, 9, { delayMs: 100 })(controller.signal));
      await advance(150);
      controller.abort();
      await advance(0);
      expect([early, late]).toEqual([[{ failed: 1 }], [{ failed: 2 }]]);
      expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    });
  });

  test('an attempt under way may still succeed after an abort', async () => {
    const controller = new AbortController();
    const events = watch(
      Retry(flaky(1, (attempt) => sleep(10).then(attempt)).fn, { delayMs: 10 })(controller.signal),
    );
    await advance(25);
    controller.abort();
    await advance(5);
    expect(events).toEqual(['done']);
  });

  test('jitter cuts each wait at random', async () => {
    jest.spyOn(Math, 'random').mockReturnValue(0.5);
    const [full, half] = [flaky(1), flaky(1)];
    void Retry(full.fn, { delayMs: 100, jitter: true })();
    void Retry(half.fn, { delayMs: 100, jitter: 0.5 })();
    await advance(100);
    expect([full.times, half.times]).toEqual([
      [0, 50],
      [0, 75],
    ]);
  });

  test('throws and rejections count together', async () => {
    let attempts = 0;
    const fn = () => {
      if (++attempts % 2) throw attempts;
      return Promise.reject(attempts);
    };
    await expect(Retry(fn, 5)()).rejects.toBe(5);
  });

  test('thousands of synchronous failures overflow no stack', async () => {
    const events = watch(Retry(flaky(5000, asObservable).fn, 5001)());
    await advance(0);
    expect(events).toEqual(['done', 'complete']);
  });

  test('an Observable stays cold, and unsubscribing ends the wait', () => {
    const { fn, times } = flaky(9, asObservable);
    const retried = Retry(fn, { delayMs: 100 })();
    expect(times).toEqual([]);
    retried.subscribe().unsubscribe();
    expect([times, jest.getTimerCount()]).toEqual([[0], 0]);
  });

  test('gives each attempt of an inner Timeout its own deadline', async () => {
    let attempts = 0;
    class Orders {
      @Retry @Timeout(100) find() {
        return timer(++attempts < 3 ? 500 : 50).pipe(map(() => attempts));
      }
    }
    const events = watch(new Orders().find());
    await advance(250);
    expect(events).toEqual([3, 'complete']);
  });
});

describe('Suppress', () => {
  const fail = (): unknown => {
    throw error;
  };

  test('a throw, a rejection and an error give the fallback, and the handler is told', async () => {
    const handler = jest.fn();
    @Suppress(handler, { fallback: 'fallback' })
    class Orders {
      sync() {
        return fail();
      }
      async later() {
        return fail();
      }
      stream() {
        return concat(
          of('first'),
          throwError(() => error),
        );
      }
      fine() {
        return 'fine';
      }
    }
    const orders = new Orders();
    expect([orders.sync(), await orders.later(), orders.fine()]).toEqual(['fallback', 'fallback', 'fine']);
    expect(watch(orders.stream())).toEqual(['first', 'fallback', 'complete']);
    expect(handler.mock.calls).toEqual([[error], [error], [error]]);
    expect(Suppress()(fail)()).toBeUndefined();
  });

  test('other errors, and what the handler throws, reach the caller', async () => {
    const handler = jest.fn();
    const OnlyRange = Suppress(handler, { when: (thrown) => thrown instanceof RangeError });
    expect(OnlyRange(fail)).toThrow(error);
    await expect(OnlyRange(async () => fail())()).rejects.toBe(error);
    expect(watch(OnlyRange(() => throwError(() => error))())).toEqual([{ failed: error }]);
    expect(handler).not.toHaveBeenCalled();
    await expect(Suppress(fail)(() => Promise.reject(1))()).rejects.toBe(error);
  });

  test('a lazy thenable is run, so that its failure can be caught', async () => {
    expect(
      await Suppress({ fallback: 1 })((): unknown => ({ then: (_resolve, reject) => reject(error) }))(),
    ).toBe(1);
  });

  test('a source that emits synchronously can still be stopped', () => {
    const emitted = jest.fn();
    Suppress()(() => range(0, 1000).pipe(tap(emitted)))()
      .pipe(take(2))
      .subscribe();
    expect(emitted).toHaveBeenCalledTimes(2);
  });
});

describe("Retry's delayFor", () => {
  /** When each attempt began, and how the call ended. */
  async function attempts(options, fail: (error) => unknown = (error) => Promise.reject(error)) {
    const start = Date.now();
    const times: number[] = [];
    const method = () => fail(times.push(Date.now() - start));
    const events = watch(untyped(Retry)(method, 4, options).call('self'));
    await advance(10_000);
    return [times, events];
  }

  test.each([
    ['a promise', undefined],
    ['an Observable', (error) => throwError(() => error)],
  ])(
    'sets the wait for %s, free of jitter, within maxDelayMs, or leaves the usual one',
    async (_kind, fail) => {
      const delayFor = jest.fn((error) => [500, undefined, 9000][error - 1]);
      jest.spyOn(Math, 'random').mockReturnValue(0.5);
      expect(await attempts({ delayMs: 10, jitter: 1, maxDelayMs: 1000, delayFor }, fail)).toEqual([
        [0, 500, 510, 1510],
        [{ failed: 4 }],
      ]);
      expect([delayFor.mock.calls, delayFor.mock.contexts[0]]).toEqual([
        [
          [1, 1],
          [2, 2],
          [3, 3],
        ],
        'self',
      ]);
    },
  );

  test('may give a promise, and a moment that has passed is no wait', async () => {
    expect((await attempts({ delayFor: async (error) => (error === 1 ? 100 : -5) }))[0]).toEqual([
      0, 100, 100, 100,
    ]);
  });

  test.each([() => NaN, () => '5', async () => NaN])(
    '%p ends the call, with the failure as the cause',
    async (delayFor) => {
      expect(await attempts({ delayFor })).toEqual([
        [0],
        [{ failed: expect.objectContaining({ code: 'INVALID_OPTION', cause: 1 }) }],
      ]);
    },
  );

  test('is not asked about an error that gets no other attempt', async () => {
    const delayFor = jest.fn();
    await attempts({ delayFor, when: () => false });
    expect(delayFor).not.toHaveBeenCalled();
  });
});

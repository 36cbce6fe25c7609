import { getEventListeners } from 'node:events';
import { defer, map, of, throwError, timer } from 'rxjs';
import { Retry, Timeout } from 'biwrap/decorators';
import { untyped } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();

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

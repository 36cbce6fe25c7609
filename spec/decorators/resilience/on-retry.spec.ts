import { Retry } from 'biwrap/decorators';
import { throwError } from 'rxjs';
import { advance, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();
const error = new Error('busy');
const fail = (..._args): never => {
  throw error;
};

describe.each([
  ['a promise', async (..._args) => fail()],
  ['an Observable', (..._args) => throwError(() => error)],
])('onRetry, for %s', (_kind, method: (...args) => any) => {
  test('is told before each wait, and not of the last failure', async () => {
    const onRetry = jest.fn();
    const delayFor = (_error, attempt) => (attempt === 3 ? 7 : undefined);
    watch(Retry(method, 4, { delayMs: 10, delayFor, onRetry })());
    await advance(0);
    expect(onRetry).toHaveBeenCalledTimes(1);
    await advance(100);
    expect(onRetry.mock.calls).toEqual([
      [error, 1, 10],
      [error, 2, 20],
      [error, 3, 7],
    ]);
  });

  test('is not told of an error that when refuses', async () => {
    const onRetry = jest.fn();
    watch(Retry(method, { when: async () => false, onRetry })());
    await advance(0);
    expect(onRetry).not.toHaveBeenCalled();
  });

  test.each([() => BigInt(0.5), async () => BigInt(0.5)])(
    'has the fault of %p reported, and the retry goes on',
    async (onRetry) => {
      const reported = jest.spyOn(console, 'error').mockImplementation(() => {});
      const counted = jest.fn(method);
      const events = watch(Retry(counted, 2, { onRetry })());
      await advance(0);
      expect(reported.mock.calls).toEqual([[expect.any(RangeError)]]);
      expect(counted).toHaveBeenCalledTimes(2);
      expect(events).toEqual([{ failed: error }]);
    },
  );

  test.each([0, 10])('may abort the call before a wait of %i ms', async (delayMs) => {
    const [controller, counted] = [new AbortController(), jest.fn(method)];
    const events = watch(Retry(counted, { delayMs, onRetry: () => controller.abort() })(controller.signal));
    await advance(0);
    expect(events).toEqual([{ failed: error }]);
    expect(counted).toHaveBeenCalledTimes(1);
  });
});

test("a sync method's onRetry gets the object, and a wait of 0", () => {
  const onRetry = jest.fn();
  class Mailer {
    @Retry(2, { delayMs: 10, onRetry }) send() {
      fail();
    }
  }
  const mailer = new Mailer();
  expect(() => mailer.send()).toThrow(error);
  expect(onRetry.mock.calls).toEqual([[error, 1, 0]]);
  expect(onRetry.mock.contexts[0]).toBe(mailer);
});

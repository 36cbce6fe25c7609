import { concat, of, range, take, tap, throwError } from 'rxjs';
import { Suppress } from 'biwrap/decorators';
import { useFakeTimers, watch } from '../../support/timers';

useFakeTimers();
const error = new Error('broken');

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

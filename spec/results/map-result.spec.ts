import * as rxjs7 from 'rxjs';
import * as rxjs8 from 'rxjs8';
import { around, mapResult, observe } from 'biwrap';
import { Dedupe, Memoize, Retry, Suppress, Timeout, TimeoutError } from 'biwrap/decorators';
import { advance, useFakeTimers, watch } from '../support/timers';
import { refusal, untyped } from '../support/fixtures';

useFakeTimers();
const error = new Error('broken');
const fail = (): never => {
  throw error;
};
const handlers = { value: (data) => ({ data }), error: (failed) => ({ recovered: failed }) };

test('a sync result stays sync', () => {
  const Envelope = around((call) => mapResult(call.proceed, handlers));
  expect([Envelope((n): unknown => n)(1), Envelope(fail)(), mapResult(() => 1, {})]).toEqual([
    { data: 1 },
    { recovered: error },
    1,
  ]);
  expect(() => mapResult(fail, { value: String })).toThrow(error);
});

test('a promise or thenable gives a promise', async () => {
  const lazy = mapResult(() => ({ then: (resolve) => resolve(1) }), handlers);
  expect([lazy instanceof Promise, await lazy]).toEqual([true, { data: 1 }]);
  expect(await mapResult(async () => fail(), handlers)).toEqual({ recovered: error });
  await expect(mapResult(async () => fail(), { value: String })).rejects.toBe(error);
});

test('what value throws is not given to error', async () => {
  const faulty = { ...handlers, value: fail };
  expect(() => mapResult(() => 1, faulty)).toThrow(error);
  await expect(mapResult(async () => 1, faulty)).rejects.toBe(error);
  expect(watch(mapResult(() => rxjs7.interval(0).pipe(rxjs7.startWith(1)), faulty))).toEqual([
    { failed: error },
  ]);
});

test.each([
  [1, {}],
  [String, undefined],
  [String, String],
  [String, { values: String }],
  [String, { error: 1 }],
])('mapResult(%p, %p) is refused', (run, given) =>
  expect(refusal(() => untyped(mapResult)(run, given))).toMatch(/^INVALID_CONFIG mapResult takes/),
);

describe.each([
  ['RxJS 7', rxjs7],
  ['RxJS 8', untyped(rxjs8) as typeof rxjs7],
])('with %s', (_name, { concat, defer, NEVER, Observable, of, range, Subject, take, throwError, timer }) => {
  const broken = () => throwError(() => error);

  test('an Observable stays cold, and has each value mapped', () => {
    const start = jest.fn(() => concat(of(1, 2), broken()));
    const mapped = mapResult(() => defer(start), handlers);
    expect([mapped instanceof Observable, start.mock.calls.length]).toEqual([true, 0]);
    expect(watch(mapped)).toEqual([{ data: 1 }, { data: 2 }, { recovered: error }, 'complete']);
    expect(watch(mapResult(broken, { error: () => of('a', 'b') }))).toEqual(['a', 'b', 'complete']);
  });

  test('it can be stopped while it emits, and a Subject is a plain value', () => {
    const value = jest.fn();
    mapResult(() => range(0, 1000), { value })
      .pipe(take(2))
      .subscribe();
    const subject = new Subject();
    expect([value.mock.calls.length, mapResult(() => subject, handlers)]).toEqual([2, { data: subject }]);
  });

  test('observe and the stock decorators know its Observables', async () => {
    const success = jest.fn();
    const start = jest.fn(() => timer(5));
    const shared = [Dedupe()(() => defer(start)), Memoize(() => defer(start))];
    const events = [
      Retry(jest.fn().mockReturnValueOnce(broken()).mockReturnValue(of(1))),
      Suppress({ fallback: 2 })(broken),
      Timeout(() => NEVER, 5),
      observe(() => ({ success }))(() => of(3)),
      ...shared,
      ...shared,
    ].map((fn) => watch(fn()));
    await advance(5);
    expect(events.map(([first]) => first)).toEqual([
      1,
      2,
      { failed: expect.any(TimeoutError) },
      3,
      0,
      0,
      0,
      0,
    ]);
    expect([success.mock.calls, start.mock.calls.length]).toEqual([[[3]], 2]);
  });
});

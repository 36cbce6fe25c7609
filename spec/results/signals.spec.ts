import { getEventListeners } from 'node:events';
import { NEVER, Observable } from 'rxjs';
import { Cached, Dedupe, Memoize, Retry, Timeout, TimeoutError } from 'biwrap/decorators';
import { untyped } from '../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../support/timers';

useFakeTimers();
const listeners = (signal) => getEventListeners(signal, 'abort').length;
const controllers = (count: number) => Array.from({ length: count }, () => new AbortController());

describe("Timeout's signal", () => {
  const signalAfterTheCall = async (signal: AbortSignal) =>
    Timeout(async (given: AbortSignal) => given)(signal);

  test("still follows the caller's after the call, however it is asked", async () => {
    const controller = new AbortController();
    const given = await Promise.all(Array.from({ length: 5 }, () => signalAfterTheCall(controller.signal)));
    expect(listeners(controller.signal)).toBe(0);

    const heard = jest.fn();
    given[0]!.addEventListener('abort', heard);
    given[1]!.onabort = heard;
    controller.abort('stopped');
    expect([heard.mock.calls.length, given[2]!.aborted, given[3]!.reason]).toEqual([2, true, 'stopped']);
    expect(() => given[4]!.throwIfAborted()).toThrow('stopped');
    expect(listeners(controller.signal)).toBe(0);
  });

  test("is an AbortSignal, and has a listener on the caller's only while it has one itself", async () => {
    const { signal } = new AbortController();
    const given = await signalAfterTheCall(await signalAfterTheCall(signal));
    expect(Object.getPrototypeOf(given)).toBe(AbortSignal.prototype);
    const listener = () => {};
    given.addEventListener('abort', listener);
    expect(listeners(signal)).toBe(1);
    given.removeEventListener('abort', listener);
    expect(listeners(signal)).toBe(0);
  });

  test("lets go of the caller's at the deadline, though the method left a listener", async () => {
    const { signal } = new AbortController();
    watch(Timeout((given) => new Promise(() => given.addEventListener('abort', () => {})), 10)(signal));
    await advance(10);
    expect(listeners(signal)).toBe(0);
  });

  test('is aborted from the start in a call that comes after the abort', async () => {
    const controller = new AbortController();
    await signalAfterTheCall(controller.signal);
    let reason;
    const note = Timeout((given: AbortSignal) => void (reason = given.reason));
    controller.signal.addEventListener('abort', () => note(controller.signal));
    controller.abort('stopped');
    expect(reason).toBe('stopped');
  });

  test('many calls at once put one listener on a signal', async () => {
    const { signal } = new AbortController();
    const fn = Retry(
      Timeout((given) => sleep(10).then(() => Promise.reject(1))),
      2,
      { delayMs: 10 },
    );
    for (let i = 0; i < 50; i++) watch(fn(signal));
    for (const expected of [1, 1, 1, 0]) {
      expect(listeners(signal)).toBe(expected);
      await advance(10);
    }
  });

  test("is found in an options object, and the caller's object is not changed", async () => {
    const { signal } = new AbortController();
    const options = Object.freeze({ signal, page: 2 });
    const fn = jest.fn((given) => new Promise(() => {}));
    watch(Timeout(fn, 10)(options));
    await advance(10);
    const [given] = fn.mock.calls[0]!;
    expect([given.page, given.signal.reason, options.signal]).toEqual([2, expect.any(TimeoutError), signal]);
  });
});

describe.each([
  ['Timeout', () => Timeout(1000)],
  ['Memoize', () => Memoize({ key: () => 1 })],
  ['Dedupe', () => Dedupe(() => 1)],
  ['Cached', () => Cached('test', { store: new Map(), key: () => 1 })],
  ['a stack', () => (fn) => Timeout(Dedupe(() => 1)(Timeout(fn)))],
])('under %s', (_name, D: () => any) => {
  test("a signal that the method combined still follows the caller's after the call", async () => {
    const [caller, other] = controllers(2);
    const combined = await D()(async (signal) => AbortSignal.any([signal, other!.signal]))(caller!.signal);
    caller!.abort('stopped');
    expect(combined.reason).toBe('stopped');
  });

  test.each([
    ['plain', (signal) => ({ signal, stale: 1 })],
    ['with a fixed signal', (signal) => Object.defineProperty({ stale: 1 }, 'signal', { value: signal })],
  ])(
    "what the method writes reaches the caller's object, %s, which keeps its signal",
    async (_kind, make) => {
      const { signal } = new AbortController();
      const context: any = make(signal);
      const pending = D()(async (given) => {
        await sleep(1);
        given.user = given.late;
        Object.defineProperty(given, 'fixed', { value: 2, enumerable: true });
        delete given.stale;
        const { signal: own, ...others } = Object.freeze(given);
        return [own === signal, others];
      })(context);
      context.late = 'ann';
      await advance(1);
      expect(await pending).toEqual([false, { late: 'ann', user: 'ann', fixed: 2 }]);
      expect([context.user, context.fixed, 'stale' in context, context.signal === signal]).toEqual([
        'ann',
        2,
        false,
        true,
      ]);
    },
  );
});

test("a call made while the caller's signal is telling its listeners is aborted too", () => {
  const controller = new AbortController();
  const combined = AbortSignal.any([controller.signal]);
  let given!: AbortSignal;
  controller.signal.addEventListener('abort', () => (given = Timeout((signal) => signal)(combined)));
  controller.abort('stopped');
  expect(given.reason).toBe('stopped');
});

test('Retry stops on a signal in an options object', async () => {
  const fn = jest.fn((options) => Promise.reject(1));
  await expect(Retry(fn)({ signal: AbortSignal.abort() })).rejects.toBe(1);
  expect(fn).toHaveBeenCalledTimes(1);
});

describe.each([
  ['Memoize', (key?) => Memoize({ key })],
  ['Dedupe', (key?) => Dedupe({ key })],
])('beneath Timeout, %s', (_name, Share) => {
  test.each([(signal) => signal, (signal) => ({ signal })])(
    'hits when the caller passes the same %p',
    async (wrap) => {
      const [one, two] = controllers(2).map(({ signal }) => wrap(signal));
      const fn = jest.fn((given) => sleep(5));
      const shared = Timeout(Timeout(Share()(fn)));
      for (const given of [one, one, two]) void shared(given);
      await advance(5);
      expect(fn).toHaveBeenCalledTimes(2);
    },
  );

  test("one caller's deadline is not another's", async () => {
    const { signal } = new AbortController();
    const shared = Timeout(
      Share()((given: AbortSignal) => sleep(15).then(() => given.aborted)),
      10,
    );
    const first = watch(shared(signal));
    await advance(8);
    const second = watch(shared(signal));
    await advance(7);
    expect([first, second]).toEqual([[{ failed: expect.any(TimeoutError) }], [false]]);
  });
});

describe.each([
  ['Memoize', () => Memoize({ key: () => 1 })],
  ['Dedupe', () => Dedupe(() => 1)],
  ['Cached', () => Cached('test', { store: new Map() })],
])('callers who share a flight under %s', (name, Share) => {
  function flying(source: (signal) => unknown = () => sleep(10, 'done')) {
    const signals: AbortSignal[] = [];
    const shared = untyped(Share())((signal) => (signals.push(signal), source(signal)));
    return { signals, call: (...args) => watch(shared(...args)) };
  }

  test('are rejected one by one, and the others get the result', async () => {
    const { signals, call } = flying();
    const [a, b] = controllers(2);
    const events = [call(a!.signal), call(b!.signal), call(AbortSignal.abort('late'))];
    a!.abort('left');
    await advance(10);
    expect(events).toEqual([[{ failed: 'left' }], ['done'], [{ failed: 'late' }]]);
    expect([signals.map(({ aborted }) => aborted), listeners(b!.signal)]).toEqual([[false], 0]);
  });

  test('stop the work when all have left, and nothing of it is kept', async () => {
    const { signals, call } = flying((signal) => sleep(10).then(() => (signal.aborted ? 'partial' : 'done')));
    const [a, b, c] = controllers(3);
    const events = [call(a!.signal), call(b!.signal)];
    await advance(1);
    a!.abort('first');
    b!.abort('second');
    expect(signals[0]!.reason).toBe('second');
    events.push(call(c!.signal));
    await advance(10);
    expect(events).toEqual([[{ failed: 'first' }], [{ failed: 'second' }], ['done']]);
  });

  test('never all leave while one has no signal', async () => {
    const { signals, call } = flying();
    const controller = new AbortController();
    const events = [call(controller.signal), call()];
    controller.abort('left');
    await advance(10);
    expect([events, signals[0]!.aborted]).toEqual([[[{ failed: 'left' }], ['done']], false]);
  });

  if (name === 'Cached') return;
  test('leave an Observable in the same way', () => {
    const teardown = jest.fn();
    const { signals, call } = flying(() => new Observable((sink) => (NEVER.subscribe(sink), teardown)));
    const [a, b] = controllers(2);
    const events = [call(a!.signal), call(b!.signal)];
    a!.abort('first');
    expect([events, teardown.mock.calls.length, signals[0]!.aborted]).toEqual([
      [[{ failed: 'first' }], []],
      0,
      false,
    ]);
    b!.abort('second');
    expect([events[1], teardown.mock.calls.length, signals[0]!.aborted]).toEqual([
      [{ failed: 'second' }],
      1,
      true,
    ]);
  });
});

test('callers of a shared run who abort oldest first are not looked at again', async () => {
  let given!: AbortSignal;
  const load = Dedupe({ key: () => 1 })((signal: AbortSignal) => new Promise(() => (given = signal)));
  const callers = controllers(50);
  for (const { signal } of callers) watch(load(signal));
  callers[0]!.abort();
  const looks = jest.spyOn(callers[0]!.signal, 'aborted', 'get');
  for (const caller of callers.slice(1)) caller.abort();
  await advance(0);
  expect(looks).not.toHaveBeenCalled();
  expect(given.aborted).toBe(true);
});

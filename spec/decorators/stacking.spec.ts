// The table of orders in docs/stacking.md. The rows for Retry beside a queue are in pacing/queued.spec.ts, and those for
// a transaction in spec/postgres.
import {
  Cached,
  createQueue,
  Debounce,
  Dedupe,
  Memoize,
  Queued,
  Retry,
  Throttle,
  Timeout,
  TimeoutError,
} from 'biwrap/decorators';
import { advance, sleep, useFakeTimers, watch } from '../support/timers';

useFakeTimers();
const timedOut = [{ failed: expect.any(TimeoutError) }];

/** Each call of `work` takes the time that it is given, and ignores its signal. */
function worker() {
  const events: string[] = [];
  async function work(ms: number, _signal?: AbortSignal) {
    events.push(`start ${ms}`);
    await sleep(ms);
    events.push(`end ${ms}`);
  }
  return { events, work };
}

test('Retry above Timeout gives each attempt its own deadline', async () => {
  const times = [100, 100, 9];
  const outcome = watch(Retry(Timeout(() => sleep(times.shift()!, 'loaded'), 10))());
  await advance(200);
  expect(outcome).toEqual(['loaded']);
});

test.each([
  ['stop if the call has a signal', [new AbortController().signal], 2],
  ['go on if it has none', [], 5],
])('under Timeout above Retry the attempts share one deadline, and then %s', async (_how, args, attempts) => {
  const method = jest.fn((..._args) => sleep(6).then(() => Promise.reject(new Error('busy'))));
  const outcome = watch(Timeout(Retry(method, 5), 10)(...args));
  await advance(100);
  expect(outcome).toEqual(timedOut);
  expect(method).toHaveBeenCalledTimes(attempts);
});

describe.each<[string, (fn) => (...args) => Promise<unknown>]>([
  ['Queued', (fn) => Queued(fn)],
  ['createQueue', (fn) => createQueue().Queued(fn)],
])('with %s', (_name, inQueue) => {
  test('Timeout above it reports a failure for a write that then lands', async () => {
    const { events, work } = worker();
    const outcome = watch(Timeout(inQueue(work), 10)(20));
    await advance(20);
    expect(outcome).toEqual(timedOut);
    expect(events).toContain('end 20');
  });

  test('Timeout beneath it lets two calls overlap', async () => {
    const { events, work } = worker();
    const call = inQueue(Timeout(work, 10));
    for (const ms of [20, 5]) watch(call(ms));
    await advance(20);
    expect(events).toEqual(['start 20', 'start 5', 'end 5', 'end 20']);
  });

  test.each([
    ['above it keeps a slow, older save from landing last', inQueue, 'end 5'],
    ['alone does not', (fn) => fn, 'end 100'],
  ])('Debounce %s', async (_how, beneath, last) => {
    const { events, work } = worker();
    const save = Debounce(beneath(work) as typeof work, 10);
    for (const ms of [100, 5]) {
      void save(ms);
      await advance(20);
    }
    await advance(100);
    expect(events.at(-1)).toBe(last);
  });

  describe.each<[string, (fn) => any]>([
    ['Dedupe with a key', (fn) => Dedupe((ms) => ms)(fn)],
    ['Memoize with a key', (fn) => Memoize(fn, { key: (ms) => ms })],
    ['Cached', (fn) => Cached(fn, 'work', { store: new Map() })],
  ])('and %s, when the first caller aborts', (_name, shared) => {
    test.each([
      ['a queue above frees the place while the method still runs', (fn) => inQueue(shared(fn)), 'start 5'],
      ['a queue beneath holds the place', (fn) => shared(inQueue(fn)), 'end 50'],
    ])('%s', async (_how, stack, second) => {
      const { events, work } = worker();
      const [call, first] = [stack(work), new AbortController()];
      watch(call(50, first.signal));
      watch(call(5));
      await advance(10);
      first.abort();
      await advance(100);
      expect(events.slice(0, 2)).toEqual(['start 50', second]);
    });
  });
});

test('Throttle drops calls', async () => {
  const method = jest.fn();
  const send = Throttle(method, 100);
  for (let request = 0; request < 10; request++) send(request);
  await advance(1000);
  expect(method.mock.calls).toEqual([[0], [9]]);
});

test.each<[string, (fn, options) => any]>([
  ['Memoize', Memoize],
  ['Dedupe', (fn, options) => Dedupe(options as object)(fn)],
  ['Debounce', Debounce],
  ['Throttle', Throttle],
])('a key that makes an array turns off %s', async (_name, decorate) => {
  const method = jest.fn(async (_id) => {});
  const call = decorate(method, { key: (id) => [id] });
  for (const _ of [1, 2, 3]) void call(1);
  await advance(1000);
  expect(method).toHaveBeenCalledTimes(3);
});

import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { createQueue, Queued, Retry, Timeout, TimeoutError } from 'biwrap/decorators';
import fc from 'fast-check';
import { SEEDED } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();

/** A queued function whose calls each end when the test says so. */
function controlled(options = {}, decorate: (method, options) => any = Queued) {
  const running = new Map<unknown, { resolve(value?): void; reject(error?): void }>();
  const started: unknown[] = [];
  const method = (id, ...others) => {
    started.push(id);
    return new Promise((resolve, reject) => running.set(id, { resolve, reject }));
  };
  return { running, started, call: decorate(method, options) };
}

/** Two uses of one queue take the calls in turn, and a call with no key goes to a use that has none. */
function sharing(method, { concurrency, key }) {
  const queue = createQueue({ concurrency });
  const uses = [{ key }, { key }, {}].map((options) => queue.Queued(method, options));
  const call = (id, given, signal) => uses[given === undefined ? 2 : id % 2](id, given, signal);
  return Object.assign(call, { queue });
}

test.each([
  ['Queued', Queued],
  ['createQueue', sharing],
])('%s does what a simple model does, with failures, aborts and keys', (_name, decorate) => {
  const step = fc.record({
    action: fc.constantFrom('call', 'call', 'succeed', 'fail', 'abort'),
    key: fc.constantFrom<unknown>(undefined, 'a', NaN, 0, -0),
    pick: fc.nat(),
  });
  const steps = fc.array(step, { maxLength: 40, size: 'max' });
  return fc.assert(
    fc.asyncProperty(steps, fc.integer({ min: 1, max: 3 }), async (steps, concurrency) => {
      const { running, started, call } = controlled({ concurrency, key: (_id, key) => key }, decorate);
      const calls: any[] = [];
      const expectedStarts: number[] = [];
      const inState = (state) => calls.filter((each) => each.state === state);
      const startWhatFits = () => {
        for (const each of inState('waiting')) {
          if (inState('running').filter(({ key }) => [key].includes(each.key)).length >= concurrency)
            continue;
          each.state = 'running';
          expectedStarts.push(each.id);
        }
      };

      for (const { action, key, pick } of steps) {
        const among = action === 'abort' ? calls : inState('running');
        const chosen = among[pick % among.length];
        if (action === 'call') {
          const [id, controller] = [calls.length, new AbortController()];
          const events = watch(call(id, key, controller.signal));
          calls.push({ id, key, controller, events, state: 'waiting', expected: [] });
          startWhatFits();
          expect(started).toEqual(expectedStarts);
        } else if (chosen && action === 'abort') {
          chosen.controller.abort('left');
          if (chosen.state === 'waiting')
            Object.assign(chosen, { state: 'over', expected: [{ failed: 'left' }] });
        } else if (chosen) {
          running.get(chosen.id)![action === 'fail' ? 'reject' : 'resolve'](chosen.id);
          Object.assign(chosen, {
            state: 'over',
            expected: [action === 'fail' ? { failed: chosen.id } : chosen.id],
          });
          startWhatFits();
        }
        for (let tick = 0; tick < 10; tick++) await undefined;
        expect(started).toEqual(expectedStarts);
        expect(calls.map(({ events }) => events)).toEqual(calls.map(({ expected }) => expected));
        if (decorate !== sharing) continue;
        expect(call.queue.running).toBe(inState('running').length);
        expect(call.queue.waiting).toBe(inState('waiting').length);
      }
    }),
    { ...SEEDED, numRuns: 150 },
  );
});

test.each([0, 1, 2, 3, 4])(
  'a call that comes %i microtasks after two places were freed overtakes none',
  async (ticks) => {
    const { running, started, call } = controlled({ concurrency: 2 });
    for (const id of [1, 2, 3]) void call(id);
    for (const id of [1, 2]) running.get(id)!.resolve();
    for (let tick = 0; tick < ticks; tick++) await undefined;
    void call(4);
    await advance(0);
    expect(started).toEqual([1, 2, 3, 4]);
  },
);

test.each([0, 1, 2])(
  'a call that is aborted %i microtasks after a place was freed runs only if it had begun',
  async (ticks) => {
    const { running, started, call } = controlled();
    const controller = new AbortController();
    void call(1);
    watch(call(2, controller.signal));
    void call(3);
    running.get(1)!.resolve();
    for (let tick = 0; tick < ticks; tick++) await undefined;
    const hadBegun = started.includes(2);
    controller.abort();
    await advance(0);
    expect(started).toEqual([1, hadBegun ? 2 : 3]);
  },
);

test('a call that would wait with an aborted signal is rejected, and a signal keeps no listener', async () => {
  const { running, call } = controlled();
  const { signal } = new AbortController();
  void call(1);
  const events = watch(call(2, { signal: AbortSignal.abort('late') }, signal));
  void call(3, signal);
  running.get(1)!.resolve();
  await advance(0);
  expect(events).toEqual([{ failed: 'late' }]);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('a throw is a rejection, and frees the place, in a long queue too', async () => {
  const call = Queued((n: number): Promise<unknown> => Promise.resolve(BigInt(n)));
  const outcomes = await Promise.allSettled([...Array(20_000).fill(0.5), 1].map((n) => call(n)));
  expect(outcomes[0]).toEqual({ status: 'rejected', reason: expect.any(RangeError) });
  expect(outcomes.at(-1)).toEqual({ status: 'fulfilled', value: 1n });
});

test.each([
  ['throws', () => BigInt(0.5), { name: 'RangeError' }],
  ['gives a promise', async () => 1, { code: 'INVALID_OPTION' }],
  ['makes an array', (id) => ['tenant', id], { code: 'INVALID_OPTION' }],
  ['makes an object', (id) => ({ id }), { message: expect.stringContaining('into a string') }],
])('a key that %s rejects the call, which never runs', async (_how, key, error) => {
  const { started, call } = controlled({ key });
  await expect(call(1)).rejects.toMatchObject(error);
  expect(started).toEqual([]);
});

test.each([
  ['an argument', (_id, account) => account, (account) => account],
  ['a part of an argument', (_id, { account }) => account, (account) => ({ account })],
])('an object that is %s is a key, by its identity', (_what, key, argumentFor) => {
  const { started, call } = controlled({ key });
  const [shop, twin] = [['shop'], ['shop']];
  [shop, shop, twin].forEach((account, id) => void call(id, argumentFor(account)));
  expect(started).toEqual([0, 2]);
});

test('each method of each object has its own queue, and so do an override and its super', async () => {
  class Base {
    @Queued save() {
      return sleep(10, 'saved');
    }
    @Queued load() {
      return sleep(10, 'loaded');
    }
  }
  class Sub extends Base {
    @Queued override async save() {
      return `${await super.save()}!`;
    }
  }
  const [one, two] = [new Sub(), new Sub()];
  const events = [one.save(), one.load(), two.save(), one.save()].map(watch);
  await advance(10);
  expect(events).toEqual([['saved!'], ['loaded'], ['saved!'], []]);
  await advance(10);
});

test("each call runs in its own caller's context", async () => {
  const tenant = new AsyncLocalStorage<string>();
  const call = Queued(async () => tenant.getStore());
  expect(await Promise.all(['a', 'b', 'c'].map((name) => tenant.run(name, call)))).toEqual(['a', 'b', 'c']);
});

describe('in a stack', () => {
  test('Timeout above it limits the wait of a call with a signal, which then never runs', async () => {
    const method = jest.fn((_signal) => sleep(30));
    const call = Timeout(Queued(method), 10);
    const events = [1, 2].map(() => watch(call(new AbortController().signal)));
    await advance(100);
    expect(events[1]).toEqual([{ failed: expect.any(TimeoutError) }]);
    expect(method).toHaveBeenCalledTimes(1);
  });

  test('a call with no signal still runs after its timeout, as the docs say', async () => {
    const method = jest.fn(() => sleep(30));
    const call = Timeout(Queued(method), 10);
    for (const _ of [1, 2]) watch(call());
    await advance(100);
    expect(method).toHaveBeenCalledTimes(2);
  });

  test('Timeout beneath it frees the place at the deadline', async () => {
    const method = jest.fn(() => sleep(30));
    const call = Queued(Timeout(method, 10));
    for (const _ of [1, 2]) watch(call());
    await advance(10);
    expect(method).toHaveBeenCalledTimes(2);
    await advance(30);
  });

  test('beneath Timeout, an options object is still one key', async () => {
    const method = jest.fn((_options) => sleep(10));
    const call = Timeout(Queued(method, { key: (options) => options }));
    const options = { signal: new AbortController().signal };
    for (const _ of [1, 2]) void call(options);
    expect(method).toHaveBeenCalledTimes(1);
    await advance(20);
  });

  test.each([
    ['above it joins the queue anew', (fn) => Retry(Queued(fn), { delayMs: 5 }), 'aba'],
    ['beneath it keeps the place', (fn) => Queued(Retry(fn, { delayMs: 5 })), 'aab'],
  ])('Retry %s', async (_how, stack, order) => {
    let started = '';
    const call = stack(async (name) =>
      (started += name) === 'a' ? Promise.reject(new Error('busy')) : name,
    );
    const events = watch(Promise.all([call('a'), call('b')]));
    await advance(10);
    expect(events).toEqual([['a', 'b']]);
    expect(started).toBe(order);
  });
});

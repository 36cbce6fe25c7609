import { createQueue, Queued, TimeoutError } from 'biwrap/decorators';
import { refusal, untyped } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();

function bankOn(queue) {
  const balances = new Map<string, number>();
  async function add(id, cents) {
    const balance = balances.get(String(id)) ?? 0;
    balances.set(String(id), await sleep(10, balance + cents));
  }
  class Bank {
    @queue.Queued({ key: (id) => id }) pay(id, cents) {
      return add(id, -cents);
    }
    @queue.Queued({ key: (id) => id }) refund(id, cents) {
      return add(id, cents);
    }
  }
  return { Bank, balances };
}

test('two methods of any object or subclass share one lock, and 7 is "7"', async () => {
  const { Bank, balances } = bankOn(createQueue());
  class Branch extends Bank {}
  watch(Promise.all([new Bank().refund(7, 100), new Branch().pay('7', 10), new Bank().pay(7n, 1)]));
  await advance(30);
  expect(balances.get('7')).toBe(89);
});

test('two queues share nothing', async () => {
  const events = [createQueue(), createQueue()].map((queue) => watch(queue.Queued(() => sleep(10, 'ran'))()));
  await advance(10);
  expect(events).toEqual([['ran'], ['ran']]);
});

test.each(['', 'undefined'])('the uses without a key are not in the group %p', async (key) => {
  const queue = createQueue();
  for (const options of [{}, { key: () => key }]) void queue.Queued(() => sleep(10), options)();
  expect(queue.running).toBe(2);
  await advance(10);
});

test.each([
  [undefined],
  [null],
  [true],
  [Buffer.from('id')],
  [new Date(0)],
  [['a', 'b']],
  [Symbol()],
  [Promise.resolve()],
])('the key %p rejects the call, which never runs', async (key) => {
  const { Bank, balances } = bankOn(createQueue());
  await expect(new Bank().pay(key, 1)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  expect(balances.size).toBe(0);
});

test.each([
  [{ concurrency: 0 }, /^INVALID_OPTION createQueue: "concurrency" must be/],
  [{ maxWaitMs: '5000' }, /^INVALID_OPTION createQueue: "maxWaitMs" must be/],
  [{ maxWait: 5 }, /^UNKNOWN_OPTION .*Did you mean "maxWaitMs"/],
  [5, /^INVALID_OPTION .*by name/],
])('createQueue(%p) is refused', (options, message) => {
  expect(refusal(() => untyped(createQueue)(options))).toMatch(message);
});

test.each([
  [{ concurrency: 2 }, /^UNKNOWN_OPTION/],
  [{ key: 'id' }, /^INVALID_OPTION/],
  [2, /^TOO_MANY_ARGUMENTS/],
])("a use's option %p is refused", (options, message) => {
  expect(refusal(() => untyped(createQueue().Queued)(async () => {}, options))).toMatch(message);
});

describe('drain', () => {
  test('resolves at once while the queue is idle', () =>
    expect(createQueue().drain()).resolves.toBeUndefined());

  test('waits for every key, for a failure, and for calls that come later', async () => {
    const queue = createQueue();
    const work = queue.Queued(
      (_key: string, ms: number) => sleep(ms).then(() => Promise.reject(new Error('no'))),
      {
        key: (key) => key,
      },
    );
    for (const [key, ms] of [
      ['a', 5],
      ['b', 10],
      ['b', 10],
    ] as const)
      watch(work(key, ms));
    const { drain } = queue;
    const drains = [watch(drain()), watch(drain())];
    await advance(15);
    watch(work('c', 10));
    await advance(9);
    expect(drains).toEqual([[], []]);
    await advance(1);
    expect(drains).toEqual([[undefined], [undefined]]);
  });
});

describe.each([
  ['createQueue', (maxWaitMs) => createQueue({ maxWaitMs }).Queued],
  ['Queued', (maxWaitMs) => Queued({ maxWaitMs })],
])('maxWaitMs on %s', (_name, make: (maxWaitMs: number) => any) => {
  test('rejects a call that has waited that long, which never runs', async () => {
    const method = jest.fn((id) => sleep(30, id));
    const call = make(10)(method);
    const events = [1, 2].map((id) => watch(call(id)));
    await advance(9);
    expect(events).toEqual([[], []]);
    await advance(1);
    expect(events).toEqual([[], [{ failed: expect.any(TimeoutError) }]]);
    await advance(100);
    expect(method.mock.calls).toEqual([[1]]);
  });

  test('leaves a call alone once it has begun', async () => {
    const call = make(10)((ms) => sleep(ms, ms));
    const events = [9, 100].map((ms) => watch(call(ms)));
    await advance(109);
    expect(events).toEqual([[9], [100]]);
  });

  test('frees a key whose call awaits itself, and names the method', async () => {
    const D = make(10);
    class Tree {
      @D async walk(depth: number) {
        return depth ? this.walk(depth - 1) : 'leaf';
      }
    }
    const tree = new Tree();
    const stuck = watch(tree.walk(1).catch(String));
    await advance(10);
    expect(stuck).toEqual(['TimeoutError: Tree.walk waited 10 ms in its queue, and did not run']);
    expect(await tree.walk(0)).toBe('leaf');
  });

  test('leaves no timer for a call that was aborted', async () => {
    const call = make(10)(() => new Promise(() => {}));
    void call();
    const events = watch(call(AbortSignal.abort('left')));
    await advance(0);
    expect(events).toEqual([{ failed: 'left' }]);
  });
});

describe('concurrency: Infinity', () => {
  test.each([
    ['createQueue', () => createQueue({ concurrency: Infinity }).Queued],
    ['Queued', () => Queued(Infinity)],
    ["Queued's from", () => Queued({ from: () => ({ concurrency: Infinity }) })],
  ])('makes no call wait under %s', async (_name, make: () => any) => {
    const method = jest.fn(() => sleep(10));
    const call = make()(method);
    for (let i = 0; i < 100; i++) void call();
    expect(method).toHaveBeenCalledTimes(100);
    await advance(10);
  });

  test('still counts and drains', async () => {
    const queue = createQueue({ concurrency: Infinity });
    for (const ms of [10, 20]) void queue.Queued(() => sleep(ms))();
    const drained = watch(queue.drain().then(() => queue.running));
    expect([queue.running, queue.waiting]).toEqual([2, 0]);
    await advance(20);
    expect(drained).toEqual([0]);
  });
});

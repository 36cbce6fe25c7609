import { EventEmitter } from 'node:events';
import * as stock from 'biwrap/decorators';
import { refusal, untyped } from '../support/fixtures';
import { USES } from '../support/programs/stock-table';
import { advance, sleep, useFakeTimers, watch } from '../support/timers';

useFakeTimers();
const { Cached, Debounce, Memoize, Retry, Throttle, Timeout } = stock;
const from = (self) => self.config;

/** A class whose objects each bring their numbers, and whose method notes when it starts. */
function service(name: string, options: object, body = async (_id): Promise<unknown> => 'ran') {
  const needs = { Cached: { name: 'test', store: new Map() }, WarnSlow: { logger: (self) => self } }[name];
  class Service {
    private readonly madeAt = Date.now();
    readonly starts: number[] = [];
    readonly warn = jest.fn();
    constructor(public config) {}

    @(stock[name]({ ...needs, from, ...options })) async work(id?) {
      this.starts.push(Date.now() - this.madeAt);
      return body(id);
    }
  }
  return Service;
}

const fails = () => Promise.reject(new Error('busy'));
const slow = () => sleep(50, 'ran');

// The number as written and as given, the gaps between the calls, and when the method starts under each number.
describe.each([
  ['Retry', 'attempts', [1, 2], {}, fails, [0], [[0], [0, 0]]],
  [
    'Retry',
    'delayMs',
    [10, 30],
    { attempts: 2 },
    fails,
    [0],
    [
      [0, 10],
      [0, 30],
    ],
  ],
  ['Delay', 'ms', [10, 30], {}, undefined, [0], [[10], [30]]],
  ['Debounce', 'ms', [10, 30], {}, undefined, [0], [[10], [30]]],
  ['Debounce', 'maxWaitMs', [10, 30], {}, undefined, [0], [[10], [30]]],
  [
    'Throttle',
    'ms',
    [10, 30],
    {},
    undefined,
    [0, 0],
    [
      [0, 10],
      [0, 30],
    ],
  ],
  [
    'Queued',
    'concurrency',
    [1, 2],
    {},
    slow,
    [0, 0],
    [
      [0, 50],
      [0, 0],
    ],
  ],
  ['Queued', 'maxWaitMs', [10, 60], {}, slow, [0, 0], [[0], [0, 50]]],
  ['Memoize', 'ttlMs', [10, 30], {}, undefined, [0, 20], [[0, 20], [0]]],
  ['Cached', 'ttlMs', [10, 30], {}, undefined, [0, 20], [[0, 20], [0]]],
])("%s's %s", (name, option, [written, given], others, body, gaps, [asWritten, asGiven]) => {
  test.each([
    ['comes from the object', given, asGiven],
    ['stays as written for undefined', undefined, asWritten],
  ])('%s', async (_what, value, expected) => {
    const object = new (service(name, { ...others, [option]: written }, body))({ [option]: value });
    for (const gap of gaps) {
      if (gap) await advance(gap);
      watch(object.work());
    }
    await advance(1000);
    expect(object.starts).toEqual(expected);
  });
});

test('two objects of one class each have their own numbers', async () => {
  const Service = service('Timeout', {}, slow);
  const events = [10, 100].map((ms) => watch(new Service({ ms }).work()));
  await advance(50);
  expect(events).toEqual([[{ failed: expect.any(stock.TimeoutError) }], ['ran']]);
});

test("WarnSlow's ms comes from the object", async () => {
  const Service = service('WarnSlow', {}, slow);
  const objects = [10, 100].map((ms) => new Service({ ms }));
  for (const object of objects) void object.work();
  await advance(50);
  expect(objects.map(({ warn }) => warn.mock.calls.length)).toEqual([1, 0]);
});

test("Memoize's max comes from the object", async () => {
  const object = new (service('Memoize', {}))({ max: 1 });
  for (const id of [1, 2, 1]) await object.work(id);
  expect(object.starts).toHaveLength(3);
});

const NUMBERS = USES.filter((use) => use.options().from).flatMap((use) =>
  Object.keys(untyped(use.options()).from()).map((option) => [use.decorator, option]),
);

describe.each(NUMBERS)('from on %s, for %s', (name, option) => {
  test('runs once for each object, at its first call', async () => {
    const asked = jest.fn(from);
    const Service = service(name, {
      from: asked,
      ...(/bounce|Throttle|Queued/.test(name) && { key: (id) => id }),
    });
    class Sub extends Service {}
    const objects = [new Service({ [option]: 5 }), Object.freeze(new Sub({}))];
    expect(asked).not.toHaveBeenCalled();
    for (const id of [1, 2]) for (const object of objects) void object.work(id);
    await advance(1000);
    expect(asked.mock.calls).toEqual(objects.map((object) => [object]));
    expect(asked.mock.contexts).toEqual(objects);
  });

  test('rejects for a string, and asks again at the next call', async () => {
    const object = new (service(name, {}))({ [option]: '5000' });
    await expect(object.work()).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringContaining(
        `@${name} on Service.work: "from" gave the string '5000' for "${option}"`,
      ),
    });
    expect(object.starts).toEqual([]);
    object.config = { [option]: 5 };
    const events = watch(object.work());
    await advance(100);
    expect(events).toEqual(['ran']);
  });

  test('is among the options that the readers give, beside the written number', async () => {
    const Service = service(name, { [option]: 7 });
    void new Service({ [option]: 5 }).work();
    await advance(100);
    expect(stock[name].optionsOf(Service, 'work')).toMatchObject({ [option]: 7, from });
  });

  test('must be a function', () => {
    expect(refusal(() => service(name, { from: { [option]: 5 } }))).toMatch(
      /^INVALID_OPTION .*"from" must be a function/,
    );
  });
});

test.each([
  [{ attempts: NaN }, 'gave NaN for "attempts"'],
  [{ attempts: null }, 'gave null for "attempts"'],
  [{ attempts: 0 }, 'gave 0 for "attempts"'],
  [{ atempts: 2 }, 'gave "atempts", but may only give attempts, delayMs'],
  [{ attempts: 2, ttlMs: 5 }, 'gave "ttlMs", but may only give'],
  [{ when: () => false }, 'gave "when"'],
  [undefined, 'gave undefined, not an object'],
  [Promise.resolve({ attempts: 2 }), '"from" returned a promise'],
])('a sync method throws if from gives %p', (config, message) => {
  const method = jest.fn();
  expect(refusal(Retry(method, { from: () => untyped(config) }))).toContain(message);
  expect(method).not.toHaveBeenCalled();
});

test("it reads a config's getters", async () => {
  class Config {
    get attempts() {
      return 2;
    }
  }
  const object = new (service('Retry', {}, fails))(new Config());
  await object.work().catch(() => {});
  expect(object.starts).toHaveLength(2);
});

test('on a class it runs once for each member, and an override and its super each ask', () => {
  const asked = jest.fn(() => ({}));
  @Retry({ from: asked })
  class Base {
    load() {}
    save() {}
  }
  class Sub extends Base {
    @Retry({ from: asked }) override save() {
      super.save();
    }
  }
  const sub = new Sub();
  for (const _ of [1, 2]) for (const name of ['load', 'save']) sub[name]();
  expect(asked).toHaveBeenCalledTimes(3);
});

test("a field's function gets its own object, even as an emitter's listener", () => {
  const asked = jest.fn((_self) => ({}));
  class Jobs {
    @Timeout({ from: asked }) static run = () => {};
  }
  new EventEmitter().on('tick', Jobs.run).emit('tick');
  expect(asked.mock.calls).toEqual([[Jobs]]);
});

describe('beside from', () => {
  test.each([
    ['clear', (object) => Memoize.clear(object)],
    ['clear by name', (object) => Memoize.clear(object, 'work')],
  ])('Memoize.%s works', async (_name, drop) => {
    const object = new (service('Memoize', {}))({ ttlMs: 1000 });
    await object.work(1);
    drop(object);
    await object.work(1);
    expect(object.starts).toHaveLength(2);
  });

  test('Memoize.clear works on a function', () => {
    const method = jest.fn();
    const memoized = Memoize(method, { from: () => ({ max: 5 }) });
    memoized();
    Memoize.clear(memoized);
    memoized();
    expect(method).toHaveBeenCalledTimes(2);
  });

  test.each([
    ['cancel', []],
    ['flush', [0]],
    ['drain', [0]],
  ])('%s works', async (action, starts) => {
    for (const D of [Debounce, Throttle]) {
      const object = new (service(D.name, { leading: false }))({ ms: 1000 });
      void object.work();
      await D[action](object, 'work');
      expect(object.starts).toEqual(starts);
    }
  });

  test('drain works after a wrong number', async () => {
    const object = new (service('Debounce', {}))({ ms: -1 });
    await object.work().catch(() => {});
    await expect(Debounce.drain(object)).resolves.toBeUndefined();
  });

  test("objects of one class still share Cached's runs and results", async () => {
    const Service = service('Cached', {}, slow);
    const objects = [100, 200, 300].map((ttlMs) => new Service({ ttlMs }));
    for (const object of objects.slice(0, 2)) void object.work();
    await advance(50);
    await objects[2]!.work();
    expect(objects.map(({ starts }) => starts.length)).toEqual([1, 0, 0]);
  });

  test.each([
    ['evict', (object) => Cached.evict(object, 'work')],
    ['evictTag', (object) => Cached.evictTag(object, 'all')],
  ])("%s goes by the object's storeTimeoutMs, even before its first call", async (_name, evict) => {
    const store = { get() {}, set() {}, delete: () => new Promise(() => {}) };
    const asked = jest.fn(from);
    const object = new (service('Cached', { store, storeTimeoutMs: 1000, from: asked }))({
      storeTimeoutMs: 20,
    });
    const events = watch(evict(object));
    await advance(20);
    expect(events).toEqual([{ failed: expect.any(stock.TimeoutError) }]);
    await object.work();
    expect(asked).toHaveBeenCalledTimes(1);
  });
});

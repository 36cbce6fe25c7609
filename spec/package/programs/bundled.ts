// Usage: node bundled.js <bundle>. It runs each decorator from a bundle that leaves all exports in `globalThis.bundled`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import FakeTimers from '@sinonjs/fake-timers';
import { check } from './check.js';
import { type DecoratorName, NAMES, type Stock, USES } from './stock-table.js';

const file = process.argv[2]!;
let bundled: Stock & typeof import('biwrap');

check('the bundle loads', () => {
  createRequire(import.meta.url)(file);
  bundled = globalThis['bundled'];
});

check('the bundle is minified', () => assert.doesNotMatch(readFileSync(file, 'utf8'), /WaitingCalls/));

/** Makes overlapping calls of a method under `D`. It gives their results, and the arguments with which the method ran. */
async function played(D: any, ids: unknown[], body = (id: unknown, run: number) => id) {
  const runs: unknown[] = [];
  class Service {
    @D async load(id: unknown) {
      return body(id, runs.push(id));
    }
  }
  const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
  try {
    const service = new Service();
    const results = Promise.all(ids.map((id) => service.load(id).catch((error) => error.name)));
    await clock.tickAsync(1000);
    return { results: await results, runs };
  } finally {
    clock.uninstall();
  }
}

for (const use of USES) {
  check(`${use.name} gives the method's result`, async () =>
    assert.deepEqual(await played(use.make(bundled), [7]), { results: [7], runs: [7] }),
  );
}

const after = (ms: number, value: () => unknown) =>
  new Promise((resolve) => setTimeout(resolve, ms)).then(value);

/** What `D`, made around a callback, tells that callback of a call that takes 5 ms. */
async function told(make: (tell: (what: unknown) => void) => unknown) {
  const heard: unknown[] = [];
  await played(
    make((what) => heard.push(what)),
    [1],
    () => after(5, () => {}),
  );
  return heard;
}

const runsOf = async (D: unknown, ids: unknown[]) => (await played(D, ids)).runs;
const resultsOf = async (...args: Parameters<typeof played>) => (await played(...args)).results;

/** What each does, and the outcome that shows it. A decorator of the table that has no row here fails. */
const EFFECTS: Record<DecoratorName, [play: () => Promise<unknown>, outcome: unknown]> = {
  Log: [
    () => told((info) => bundled.Log({ logger: { info } })),
    ['Service.load(id=1) started', 'Service.load(id=1) succeeded after 5 ms'],
  ],
  WarnSlow: [
    () => told((warn) => bundled.WarnSlow(1, { logger: { warn } })),
    ['Service.load(id=1) took 5 ms'],
  ],
  Measure: [() => told((tell) => bundled.Measure(({ durationMs }) => tell(durationMs))), [5]],
  Delay: [() => resultsOf(bundled.Delay(5), [1], () => Date.now()), [5]],
  Timeout: [() => resultsOf(bundled.Timeout(5), [1], () => after(9, () => 1)), ['TimeoutError']],
  Retry: [() => resultsOf(bundled.Retry(3), [1], (_id, run) => (run < 3 ? assert.fail() : run)), [3]],
  Dedupe: [() => runsOf(bundled.Dedupe, [1, 1, 2]), [1, 2]],
  Memoize: [() => runsOf(bundled.Memoize, [1, 1, 2]), [1, 2]],
  Suppress: [() => resultsOf(bundled.Suppress({ fallback: 0 }), [1], () => assert.fail()), [0]],
  Validate: [() => resultsOf(bundled.Validate([Number]), [1, 'one']), [1, 'TypeError']],
  Debounce: [() => resultsOf(bundled.Debounce(5), [1, 2, 3]), [3, 3, 3]],
  Throttle: [() => resultsOf(bundled.Throttle(5, { trailing: false }), [1, 2, 3]), [1, 1, 1]],
  Queued: [() => resultsOf(bundled.Queued, [1, 2], () => after(5, Date.now)), [5, 10]],
  Cached: [() => runsOf(bundled.Cached('bundled', { store: new Map() }), [1, 1, 2]), [1, 2]],
};

for (const name of NAMES) {
  check(`${name} does its work`, async () => {
    const [play, outcome] = EFFECTS[name];
    assert.deepEqual(await play(), outcome);
  });
}

check('createQueue does its work', async () => {
  const queue = bundled.createQueue({ maxWaitMs: 7 });
  assert.deepEqual(await resultsOf(queue.Queued, [1, 2, 3], () => after(5, Date.now)), [
    5,
    10,
    'TimeoutError',
  ]);
  await queue.drain();
});

check('createRegistry does its work', () => {
  const commands = bundled.createRegistry<() => string>();
  commands.Register(() => 'pong', 'ping');
  assert.equal(commands.get('ping')?.(), 'pong');
});

check("the bundle's errors are instances of the classes of Node's own copy", async () => {
  const { TimeoutError, ValidationError } = await import('biwrap/decorators');
  assert.throws(() => bundled.Validate([Number])((id: unknown) => id)('one'), ValidationError);
  await assert.rejects(bundled.Timeout(() => new Promise(() => {}), 0)(), TimeoutError);
});

check('each maker gives a decorator that works', async () => {
  const { around, aspect, biwrap, compose, mapResult, marker, observe, optionalArguments } = bundled;
  const plusOne = (call) => mapResult(call.proceed, { value: (value: any) => value + 1 });
  const seen: unknown[] = [];
  const Marked = marker({ defaults: { role: 'admin' } });
  class Counter {
    @optionalArguments(() => (_prototype: object, key: string) => void seen.push(key))
    @observe(() => ({ success: (value) => seen.push(value) }))
    @compose(() => [Marked, around(plusOne)])
    @aspect(
      class {
        around = plusOne;
      },
    )
    @biwrap((fn) => () => Number(fn()) * 10)
    count() {
      return 1;
    }
  }
  assert.deepEqual(
    [new Counter().count(), seen, Marked.optionsOf(Counter, 'count')],
    [12, ['count', 12], { role: 'admin' }],
  );
});

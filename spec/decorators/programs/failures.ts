import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import FakeTimers from '@sinonjs/fake-timers';
import { aspect, biwrap } from 'biwrap';
import * as stock from 'biwrap/decorators';
import { check } from './check.js';
import { during, heapAfterCollection } from './process.js';
import { USES } from './stock-table.js';

const { Debounce, Dedupe, Log, Memoize, Queued, Retry, Suppress, Throttle, Timeout } = stock;
const logger = { info() {} };
const failLater = async (): Promise<unknown> => {
  await sleep(1);
  throw new Error('broken');
};
const failAtOnce = async (): Promise<unknown> => assert.fail('broken');

for (const [name, fn] of Object.entries({
  ...Object.fromEntries(
    USES.filter(({ keepsStack, passesFailures }) => keepsStack && passesFailures).map((use) => [
      use.name,
      use.make(stock)(failLater),
    ]),
  ),
  'Retry with a wait after a failure at once': Retry(failAtOnce, { delayMs: 1 }),
  'Retry with none': Retry(failAtOnce),
  'a TimeoutError': Timeout(() => new Promise(() => {}), 1),
  'Retry above a TimeoutError': Retry(Timeout(() => new Promise(() => {}), 1)),
})) {
  check(`${name} keeps the caller in the async stack`, async () => {
    async function theCaller() {
      await fn();
    }
    await assert.rejects(theCaller(), { stack: /at async theCaller/ });
  });
}

const PERIOD_MS = 500;

/** The clock stands still during `burst`, so that its calls fall into one period, which then ends. */
function unhandledAfter(burst: () => void) {
  return during('unhandledRejection', async () => {
    const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    try {
      burst();
      await clock.tickAsync(PERIOD_MS);
    } finally {
      clock.uninstall();
    }
  });
}

for (const D of [Debounce, Throttle as unknown as typeof Debounce]) {
  check(`${D.name}: a failure that nobody awaits is reported once`, async () => {
    const paced = D(async (n: number) => assert.ok(n < 2), PERIOD_MS);
    const reported = await unhandledAfter(() => {
      for (const n of [1, 2, 3, 4]) void paced(n);
    });
    assert.equal(reported.length, 1);
  });

  check(`${D.name}: a cancelled call is never reported, nor retried, beneath other decorators`, async () => {
    let runs = 0;
    const Paced = D(PERIOD_MS);
    class Editor {
      @Paced alone() {}
      @Log({ logger }) @Timeout @Retry @Dedupe((n) => n) @Suppress({ when: () => false }) @Paced stacked(
        n: number,
      ) {
        runs += n;
      }
    }
    const reported = await unhandledAfter(() => {
      const editor = new Editor();
      for (const n of [0, 1]) {
        editor.alone();
        editor.stacked(n);
      }
      D.cancel(editor);
    });
    assert.deepEqual(reported, []);
    assert.equal(runs, 0);
  });
}

for (const use of USES) {
  const outcome = use.passesFailures ? 'reported once' : 'not reported';
  check(`${use.name}: a single call's failure that nobody awaits is ${outcome}`, async () => {
    const reported = await unhandledAfter(() => void use.make(stock)(failAtOnce)());
    assert.equal(reported.length, Number(use.passesFailures));
  });
}

check('Queued: each failure that nobody awaits is reported once', async () => {
  const call = Queued(failAtOnce);
  assert.equal((await during('unhandledRejection', () => void [call(), call()])).length, 2);
});

check('two copies of biwrap can share a store', () => {
  const store = new Map();
  const Other = createRequire(import.meta.url)('biwrap/decorators').Memoize;
  const [first, second] = [Memoize(() => 'first', { store }), Other(() => 'second', { store })];
  assert.deepEqual(
    [first(), second(), first(), second(), store.size],
    ['first', 'second', 'first', 'second', 2],
  );
});

check("state from per: 'object' never keeps its object alive", async () => {
  const Closure = biwrap(
    () => {
      const seen: unknown[] = [];
      return function () {
        seen.push(this);
      };
    },
    { per: 'object' },
  );
  class Holding {
    self: unknown;
    around({ self }) {
      this.self = self;
    }
  }
  class Editor {
    @Closure a() {}
    @aspect(Holding, { per: 'object' }) b() {}
    @Debounce(1) c() {}
    @Throttle(1) d() {}
  }
  const references = [new Editor(), Object.freeze(new Editor())].map((editor) => {
    for (const key of ['a', 'b', 'c', 'd'] as const) editor[key]();
    return new WeakRef(editor);
  });
  await sleep(10);
  await heapAfterCollection();
  assert.deepEqual(
    references.map((reference) => reference.deref()),
    [undefined, undefined],
  );
});

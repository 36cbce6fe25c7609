// What must hold under each ordered pair of decorators. A check names the outer one, and lists the inner ones that fail.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import FakeTimers from '@sinonjs/fake-timers';
import { around } from 'biwrap';
import * as stock from 'biwrap/decorators';
import { check } from './check.js';
import { type Use, USES } from './stock-table.js';

/** The second call joins the first where runs are shared, and the later ones wait where calls are queued. */
const TENANTS = ['A', 'A', 'B', 'C'];

/** The arguments after the tenant. A signal takes other paths through most decorators. */
type Rest = [signal?: AbortSignal];

const unhandled: unknown[] = [];
process.on('unhandledRejection', (reason) => unhandled.push(reason));

/** Gives what went wrong when calls that nobody awaits are cancelled at the bottom of the stack. */
async function faultOfCancelling(outer: Use, inner: Use, rest: Rest, clock: FakeTimers.Clock) {
  let [waiting, cancelled, runs] = [0, 0, 0];
  const Counted = around((call) => (waiting++, call.proceed()));
  class Editor {
    @outer.make(stock)
    @inner.make(stock)
    @Counted
    @stock.Debounce(60_000)
    async save(tenant: string, signal?: AbortSignal) {
      runs++;
    }
  }

  const editor = new Editor();
  for (const tenant of TENANTS) void editor.save(tenant, ...rest);
  // A cancellation lets the next call out of a queue.
  for (await clock.tickAsync(100); waiting > 0; await clock.tickAsync(100)) {
    [waiting, cancelled] = [0, cancelled + waiting];
    stock.Debounce.cancel(editor);
  }
  await nextTurn();
  if (unhandled.length > 0) return `unhandled ${unhandled.splice(0)[0]}`;
  if (cancelled === 0) return 'no call came to be cancelled';
  if (runs > 0) return 'the method ran';
}

const context = new AsyncLocalStorage<string>();

/** Gives what went wrong when each tenant calls in a context of its own. Its first run fails, for Retry's sake. */
async function faultOfContexts(outer: Use, inner: Use, rest: Rest) {
  const runs: string[] = [];
  class Orders {
    @outer.make(stock)
    @inner.make(stock)
    async load(tenant: string, signal?: AbortSignal) {
      const run = `${tenant} as ${context.getStore()}`;
      const isFirst = !runs.includes(run);
      runs.push(run);
      await nextTurn();
      if (isFirst) throw new Error('busy');
    }
  }

  const orders = new Orders();
  await Promise.allSettled(TENANTS.map((tenant) => context.run(tenant, () => orders.load(tenant, ...rest))));
  return runs.length === 0 ? 'the method never ran' : runs.find((run) => !/^(.) as \1$/.test(run));
}

const cases = () =>
  USES.flatMap((inner) => [
    { inner, rest: [] as Rest, name: `above ${inner.name}` },
    { inner, rest: [new AbortController().signal] as Rest, name: `above ${inner.name}, given a signal` },
  ]);

for (const outer of USES) {
  check(`${outer.name}, above any other, keeps a cancellation quiet`, async () => {
    const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    const faults: string[] = [];
    try {
      // In turn, so that a rejection is put down to the right pair.
      for (const { inner, rest, name } of cases()) {
        const fault = await faultOfCancelling(outer, inner, rest, clock);
        if (fault) faults.push(`${name}: ${fault}`);
      }
    } finally {
      clock.uninstall();
    }
    assert.deepEqual(faults, []);
  });
}

// These go last, since promises are slower once an AsyncLocalStorage is in use. A fake timer would have no context.
for (const outer of USES) {
  check(`${outer.name}, above any other, runs a call in its caller's context`, async () => {
    const faults: string[] = [];
    await Promise.all(
      cases().map(async ({ inner, rest, name }) => {
        const fault = await faultOfContexts(outer, inner, rest);
        if (fault) faults.push(`${name}: ${fault}`);
      }),
    );
    assert.deepEqual([...faults, ...unhandled.splice(0)], []);
  });
}

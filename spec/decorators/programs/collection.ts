// Signals after a garbage collection, on a host that has AbortSignal.any.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Dedupe, Timeout } from 'biwrap/decorators';
import { check } from './check.js';
import { heapAfterCollection } from './process.js';

const STACKS = { Timeout: Timeout(5000), Dedupe: Dedupe(() => 1) } as Record<string, <F>(fn: F) => F>;

async function hears(start: (heard: () => void) => Promise<unknown>) {
  let heard = 0;
  const result = await start(() => heard++);
  await heapAfterCollection();
  await sleep(400);
  return [heard, result];
}

for (const [name, D] of Object.entries(STACKS)) {
  check(`${name}: a caller's AbortSignal.timeout reaches a listener that the method left`, async () => {
    const start = D(async (signal: AbortSignal, heard) => signal.addEventListener('abort', heard));
    assert.deepEqual(await hears((heard) => start(AbortSignal.timeout(300), heard)), [1, undefined]);
  });

  check(`${name}: and a signal that the method combined and returned`, async () => {
    const start = D(async (signal: AbortSignal) => AbortSignal.any([signal, new AbortController().signal]));
    const [, combined] = await hears(() => start(AbortSignal.timeout(300)));
    assert.equal((combined as AbortSignal).aborted, true);
  });

  check(`${name}: a long-lived signal grows by little more than the platform's link`, async () => {
    const { signal } = new AbortController();
    const call = D(async (given: AbortSignal) => {
      const listener = () => {};
      given.addEventListener('abort', listener);
      given.removeEventListener('abort', listener);
    });
    const calls = async () => {
      for (let i = 0; i < 20_000; i++) await call(signal);
      await heapAfterCollection();
      return heapAfterCollection();
    };
    const before = await calls();
    const perCall = ((await calls()) - before) / 20_000;
    assert.ok(perCall < 250, `${perCall} bytes a call`);
  });

  /** What stays of 10,000 calls, in bytes. */
  async function growthOver(call: () => unknown) {
    const before = await heapAfterCollection();
    for (let i = 0; i < 10_000; i++) await call();
    await heapAfterCollection();
    return (await heapAfterCollection()) - before;
  }

  check(`${name}: a listener that the method leaves is freed with the caller's signal`, async () => {
    const call = D(async (given: AbortSignal) => {
      const data = new Array(1000).fill(0.5);
      given.addEventListener('abort', () => data.length, { once: true });
    });
    const growth = await growthOver(() => call(new AbortController().signal));
    assert.ok(growth < 3_000_000, `the heap grew by ${growth} bytes`);
  });

  check(`${name}: a caller's signal from AbortSignal.any is freed`, async () => {
    const call = D(async (given: AbortSignal) => {});
    const growth = await growthOver(() => call(AbortSignal.any([new AbortController().signal])));
    assert.ok(growth < 3_000_000, `the heap grew by ${growth} bytes`);
  });

  check(
    `${name}: a signal that the method combined and kept follows the caller's after other calls`,
    async () => {
      const [caller, kept] = [new AbortController(), [] as AbortSignal[]];
      const call = D(async (given: AbortSignal) => void kept.push(AbortSignal.any([given])));
      for (let i = 0; i < 32; i++) await call(caller.signal);
      await growthOver(() => call(new AbortController().signal));
      caller.abort();
      assert.equal(kept.filter(({ aborted }) => aborted).length, 32);
    },
  );

  check(
    `${name}: a call that is under way follows the caller's signal, however many share that`,
    async () => {
      const caller = new AbortController();
      const calls = Array.from({ length: 100 }, () =>
        D(async (given: AbortSignal) => {
          const combined = AbortSignal.any([given]);
          await new Promise((resolve) => combined.addEventListener('abort', resolve));
          heard++;
        })(caller.signal).catch(() => {}),
      );
      let heard = 0;
      await heapAfterCollection();
      caller.abort();
      await Promise.all(calls);
      assert.equal(heard, 100);
    },
  );
}

check('Timeout: and a listener on a signal that the method combined and dropped', async () => {
  const start = Timeout(async (signal: AbortSignal, heard: () => void) =>
    AbortSignal.any([signal]).addEventListener('abort', heard),
  );
  assert.deepEqual(await hears((heard) => start(AbortSignal.timeout(300), heard)), [1, undefined]);
});

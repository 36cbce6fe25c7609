import assert from 'node:assert/strict';
import { getEventListeners, once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Dedupe, Retry, Timeout } from 'biwrap/decorators';
import { check } from './check.js';
import { during, heapAfterCollection } from './process.js';

// jsdom 20 has none, so nothing here may need it. One check below is about a method that uses it itself.
const { any } = AbortSignal;
Reflect.deleteProperty(AbortSignal, 'any');

// No check waits for these deadlines.
const NEVER_MS = 600_000;

class Client {
  @Timeout(NEVER_MS) load(url: string, signal: AbortSignal) {
    return fetch(url, { signal });
  }
  @Timeout(NEVER_MS) withOptions(url: string, signal: AbortSignal) {
    return this.request(url, { signal });
  }
  @Timeout(NEVER_MS) @Dedupe((url) => url) request(url: string, options: RequestInit) {
    return fetch(url, options);
  }
  @Timeout(NEVER_MS) combined(url: string, signal: AbortSignal) {
    return fetch(url, { signal: any([signal]) });
  }
  @Retry @Timeout(NEVER_MS) async quick(signal: AbortSignal, listener?: () => void) {
    if (listener) signal.addEventListener('abort', listener);
  }
}

/**
 * How a stalled body ends when its signal aborts after a collection. The signal has to be one that nobody holds, and
 * no fake clock reaches `AbortSignal.timeout`. So a try whose abort came too early is repeated with more time.
 */
async function endOfBody(load: (signal: AbortSignal) => Promise<Response>, ms = 700): Promise<string> {
  const abortsAt = performance.now() + ms;
  const isLate = () => performance.now() > abortsAt - 100;
  const response = await load(AbortSignal.timeout(ms)).catch((error) => {
    if (!isLate()) throw error;
  });
  const ended = response?.text().catch((error) => error.name);
  await heapAfterCollection();
  if (isLate()) return endOfBody(load, ms * 2);
  return Promise.race([ended, sleep(ms + 5000, 'hangs', { ref: false })]);
}

for (const method of ['load', 'withOptions', 'combined'] as const) {
  check(`${method}: the caller's signal aborts a stalled body, also after a collection`, async () => {
    const server = createServer((_request, response) => response.write('a start')).listen(0, '127.0.0.1');
    await once(server, 'listening');
    try {
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      assert.match(await endOfBody((signal) => new Client()[method](url, signal)), /^(Abort|Timeout)Error$/);
    } finally {
      server.closeAllConnections();
      server.close();
    }
  });
}

check(
  "a listener that the method leaves behind is called after a collection, as if it were the caller's",
  async () => {
    const controller = new AbortController();
    let heard = 0;
    await new Client().quick(controller.signal, () => heard++);
    await heapAfterCollection();
    controller.abort();
    assert.equal(heard, 1);
  },
);

check('listeners on per-request signals are freed', async () => {
  const references: WeakRef<object>[] = [];
  const request = () => {
    const listener = () => {};
    references.push(new WeakRef(listener));
    return new Client().quick(new AbortController().signal, listener);
  };
  for (let i = 0; i < 1000; i++) await request();
  await heapAfterCollection();
  const kept = references.filter((reference) => reference.deref()).length;
  // The engine's optimiser may be holding one that it has seen.
  assert.ok(kept < 10, `${kept} of 1000 stay`);
});

check("one long-lived signal doesn't grow, and gets no warning", async () => {
  const { signal } = new AbortController();
  const client = new Client();
  const before = await heapAfterCollection();
  const warnings = await during('warning', async () => {
    for (let i = 0; i < 1000; i++) await Promise.all(Array.from({ length: 50 }, () => client.quick(signal)));
  });
  const growth = (await heapAfterCollection()) - before;
  assert.ok(growth < 1_000_000, `the heap grew by ${growth} bytes`);
  assert.deepEqual([warnings, getEventListeners(signal, 'abort')], [[], []]);
});

check('a response that is dropped lets go of a long-lived signal', async () => {
  const { signal } = new AbortController();
  await Timeout(async (given: AbortSignal) => new Response(''))(signal).then(() => {});
  assert.equal(getEventListeners(signal, 'abort').length, 1);
  await heapAfterCollection();
  assert.equal(getEventListeners(signal, 'abort').length, 0);
});

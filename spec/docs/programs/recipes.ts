// Drives the blocks of the README, the recipes and the page on stacking that only export something.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { check } from './check.js';
import { Rates } from './README-Rates.js';
import { Catalog } from './recipes-HttpError.js';
import { Traced } from './recipes-Traced.js';
import { TenASecond } from './stacking-TenASecond.js';

/** Gives each request the next of `answers`. Returns the call's outcome, and when the requests came. */
async function against(answers: RequestListener[], call: (url: string) => Promise<unknown>) {
  const times: number[] = [];
  const server = createServer((request, response) =>
    answers[times.push(performance.now()) - 1]!(request, response),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return {
      outcome: await call(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`).catch(String),
      times,
    };
  } finally {
    server.close().closeAllConnections();
  }
}
const status =
  (code: number, headers = {}): RequestListener =>
  (_request, response) =>
    response.writeHead(code, headers).end('1');
const get = (url: string) => new Catalog().get(url, new AbortController().signal);

check("the README's Rates retries, and then keeps the result", async () => {
  const rates = new Rates();
  const { outcome, times } = await against([status(503), status(200)], (url) =>
    rates.load(url).then(() => rates.load(url)),
  );
  assert.deepEqual([outcome, times.length], [1, 2]);
});

check('an HTTP call waits for Retry-After, and gives up on a 404', async () => {
  const answers = [status(429, { 'retry-after': '1' }), status(503, { 'retry-after': 'soon' }), status(200)];
  const { outcome, times } = await against(answers, get);
  assert.deepEqual([outcome, times[1]! - times[0]! > 990], [1, true]);
  const refused = await against([status(404)], get);
  assert.deepEqual([refused.outcome, refused.times.length], ['Error: HTTP 404', 1]);
});

check('a request that times out is closed, and tried again', async () => {
  let isClosed = false;
  const hang: RequestListener = (_request, response) => response.on('close', () => (isClosed = true));
  const { outcome } = await against([hang, (_request, response) => response.end(String(isClosed))], get);
  assert.equal(outcome, true);
});

check('spans nest, and a failure is marked', async () => {
  const exporter = new InMemorySpanExporter();
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
  @Traced
  class Orders {
    async checkout() {
      await sleep(1);
      throw new Error(`${this.total()} is too much`);
    }
    total() {
      return 42;
    }
  }
  await assert.rejects(new Orders().checkout());
  const [inner, outer] = exporter.getFinishedSpans();
  assert.deepEqual(
    [inner!.name, inner!.parentSpanContext?.spanId, outer!.name, outer!.status.message],
    ['Orders.total', outer!.spanContext().spanId, 'Orders.checkout', 'Error: 42 is too much'],
  );
});

check('TenASecond runs every call in its own context, and no second has more than ten', async () => {
  const tenant = new AsyncLocalStorage<number>();
  const send = TenASecond(async () => [tenant.getStore(), Date.now()] as const);
  const ids = [...Array(12).keys()];
  const before = Date.now();
  const sent = await Promise.all(ids.map((id) => tenant.run(id, send)));
  assert.deepEqual(
    sent.map(([id]) => id),
    ids,
  );
  assert.ok(sent[10]![1] - before >= 1000);
});

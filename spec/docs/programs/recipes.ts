// Drives the blocks of the README and the recipes that only export something.
import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { check } from './check.js';
import { Rates } from './README-Rates.js';
import { Bank, Database, Transactional, TransactionAspect } from './recipes-Database.js';
import { Catalog } from './recipes-HttpError.js';
import { Traced } from './recipes-Traced.js';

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

check('a transaction is whole or nothing, with a handler that nobody awaits too', async () => {
  const events = new EventEmitter();
  class Shop {
    @Transactional async order(fee: number, fails = false) {
      await bank.add(2, 1);
      events.emit('ordered', fee);
      if (fails) throw new Error('sold out');
    }
    @Transactional async charge(fee: number) {
      await bank.add(2, fee);
      await sleep(20);
      await bank.add(1, -fee);
    }
  }
  @Module({ providers: [Bank, Database, Shop, TransactionAspect] })
  class App {}
  const app = await NestFactory.createApplicationContext(App, { logger: false });
  const [db, bank, shop] = [app.get(Database), app.get(Bank), app.get(Shop)];
  let handled: Promise<unknown> | undefined;
  let delayMs = 0;
  events.on('ordered', (fee) => {
    handled = (delayMs ? sleep(delayMs).then(() => shop.charge(fee)) : shop.charge(fee)).catch(() => {});
  });
  await db.query('create table accounts (id int, balance int check (balance >= 0))');
  await db.query('insert into accounts values (1, 10), (2, 0)');

  const balances: string[] = [];
  for (const action of [
    () => bank.transfer(1, 2, 4),
    () => bank.transfer(1, 2, 100),
    () => shop.order(2),
    () => shop.order(100),
    () => shop.order(2, true),
    () => ((delayMs = 200), shop.order(100)),
  ]) {
    await action().catch(() => {});
    await handled;
    balances.push(
      (await db.query('select balance from accounts order by id')).rows.map((row: any) => row.balance).join(),
    );
  }
  await db.client.close();
  assert.deepEqual(balances, ['6,4', '6,4', '4,7', '4,7', '4,7', '4,8']);
});

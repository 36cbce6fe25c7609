// Drives the blocks of the README, the recipes and the page on stacking that only export something.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter, once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { Cached, createQueue, TimeoutError } from 'biwrap/decorators';
import { check } from './check.js';
import { Rates } from './README-Rates.js';
import { Bank, Database, Transactional, TransactionAspect } from './recipes-Database.js';
import { Catalog } from './recipes-HttpError.js';
import { Traced } from './recipes-Traced.js';
import { accounts, Deposits } from './stacking-accounts.js';
import { Prices } from './stacking-Prices.js';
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

// It is slow to start, so the checks from here on share it.
let database: Database;
let prices: Prices;

check('a transaction is whole or nothing, with a handler that nobody awaits too', async () => {
  database = new Database();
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
  @Module({ providers: [Bank, { provide: Database, useValue: database }, Shop, TransactionAspect] })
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
  assert.deepEqual(balances, ['6,4', '6,4', '4,7', '4,7', '4,7', '4,8']);
});

const connected = <Service extends object>(service: Service) =>
  Transactional.connect(service, new TransactionAspect(database));

class Units {
  @Transactional async run(work: () => Promise<unknown>) {
    return work();
  }
}
const inTransaction = (work: () => Promise<unknown>) => connected(new Units()).run(work);

/** Starts `outside` while a transaction holds the only connection, and then lets the transaction do `inside`. */
async function whileConnectionIsHeld(outside: () => Promise<unknown>, inside: () => Promise<unknown>) {
  const steps = new EventEmitter();
  const transaction = inTransaction(async () => {
    steps.emit('begun');
    await once(steps, 'go on');
    return inside();
  });
  await once(steps, 'begun');
  const other = outside();
  await sleep(0);
  steps.emit('go on');
  return Promise.all([transaction.catch((error) => error), other]);
}

check("a transaction in which a query's error was caught fails, since nothing of it is saved", () =>
  assert.rejects(
    inTransaction(() => database.query('select 1 / 0').catch(() => {})),
    /transaction is aborted/,
  ),
);

check('deposits under a queue above the transaction are all kept', async () => {
  await database.query('insert into accounts values (3, 0)');
  await Promise.all(Array.from({ length: 20 }, () => connected(new Deposits(database)).add(3, 1)));
  await accounts.drain();
  assert.deepEqual((await database.query('select balance from accounts where id = 3')).rows, [
    { balance: 20 },
  ]);
});

check(
  'a transaction that waits for a lock whose holder needs its connection goes on only by maxWaitMs',
  async () => {
    const locked = createQueue({ maxWaitMs: 20 }).Queued(() => inTransaction(async () => 'ran'));
    const [inside, outside] = await whileConnectionIsHeld(locked, locked);
    assert.ok(inside instanceof TimeoutError);
    assert.equal(outside, 'ran');
  },
);

const rollBack = () => Promise.reject(new Error('rolled back'));

check('with bypass, a transaction reads a price while a plain read waits for its connection', async () => {
  prices = connected(new Prices(database));
  await database.query('create table prices (item text, cents int)');
  await database.query("insert into prices values ('tea', 1), ('milk', 1), ('jam', 1)");
  assert.deepEqual(
    await whileConnectionIsHeld(
      () => prices.of('tea'),
      () => prices.of('tea'),
    ),
    [1, 1],
  );
});

check('a transaction sees its own change, which is not cached when it is rolled back', async () => {
  let seen;
  await assert.rejects(
    inTransaction(async () => {
      await prices.change('milk', 2);
      seen = await prices.of('milk');
      return rollBack();
    }),
    /rolled back/,
  );
  assert.deepEqual([seen, await prices.of('milk')], [2, 1]);
});

check("the eviction waits for the outermost transaction's commit", async () => {
  await prices.of('jam');
  const outside = AsyncLocalStorage.bind(() => prices.of('jam'));
  const before = await inTransaction(() => prices.change('jam', 2).then(outside));
  assert.deepEqual([before, await prices.of('jam')], [1, 2]);
});

const withoutBypass = () =>
  Cached(async () => (await database.query("select cents from prices where item = 'tea'")).rows, 'tea', {
    store: new Map(),
  });

check('without bypass, the transaction joins the plain read and waits for it', async () => {
  const read = withoutBypass();
  const [inside] = await whileConnectionIsHeld(read, () =>
    Promise.race([read(), sleep(100, 'still waiting')]),
  );
  assert.equal(inside, 'still waiting');
});

check('without bypass, a price that was rolled back stays cached', async () => {
  const read = withoutBypass();
  await assert.rejects(
    inTransaction(() =>
      prices
        .change('tea', 9)
        .then(() => read())
        .then(rollBack),
    ),
  );
  assert.deepEqual(await read(), [{ cents: 9 }]);
  await database.client.close();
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

import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import * as stock from 'biwrap/decorators';
import { of } from 'rxjs';
import { check } from './check.js';
import { heapAfterCollection } from './process.js';
import { USES } from './stock-table.js';

const { Debounce, Dedupe, Log, Memoize, Queued, Throttle, Timeout, TimeoutError, WarnSlow } = stock;

class Orders {
  @Memoize one(id: number) {
    return [id, this];
  }
  @Memoize two(id: number, other: object) {
    return id;
  }
  @Memoize({ store: new Map() }) stored(id: number) {
    return id;
  }
  @Dedupe async load(id: number, other: object) {
    return this;
  }
  @Dedupe unsubscribed(id: number) {
    return of(id);
  }
}

const METHODS = ['one', 'two', 'stored', 'load', 'unsubscribed'] as const;

for (const method of METHODS) {
  check(`a million distinct calls of ${method} leave less than 2 MB behind`, async () => {
    const orders = new Orders();
    const before = await heapAfterCollection();
    for (let id = 0; id < 1_000_000; id++) await orders[method](id, {});
    const growth = (await heapAfterCollection()) - before;
    assert.ok(growth < 2_000_000, `the heap grew by ${growth} bytes`);
    // Used once more, so that the measurement above saw it alive.
    assert.ok(await orders[method](1, {}));
  });
}

for (const [name, D] of Object.entries<any>({
  Queued,
  Debounce: Debounce.with({ ms: 1 }),
  Throttle: Throttle.with({ ms: 1 }),
})) {
  check(`${name}: a key whose work is over costs no memory`, async () => {
    const call = D(async (key: object) => {}, { key: (key) => key });
    const references = await Promise.all(
      Array.from({ length: 100 }, async () => {
        const key = {};
        await Promise.all([call(key), call(key)]);
        return new WeakRef(key);
      }),
    );
    // Timers of one length fire in order, so this one comes after the end of each period.
    await sleep(1);
    await heapAfterCollection();
    assert.equal(references.filter((reference) => reference.deref()).length, 0);
    // Used once more, so that the collection saw it alive.
    await call({});
  });
}

check('dropped instances are freed, frozen or not', async () => {
  const references = [new Orders(), Object.freeze(new Orders())].map((orders) => {
    for (const method of METHODS) void orders[method](1, orders);
    return new WeakRef(orders);
  });
  await heapAfterCollection();
  assert.deepEqual(
    references.map((reference) => reference.deref()),
    [undefined, undefined],
  );
});

check('no decorator keeps an object alive once its call is over', async () => {
  const called = await Promise.all(
    USES.map(async (use) => {
      class Service {
        @use.make(stock) async load(id: number) {
          return id;
        }
      }
      const service = new Service();
      await service.load(1);
      // The class stays, and with it all that the decorator holds.
      return { name: use.name, Service, reference: new WeakRef(service) };
    }),
  );
  // This timer is longer than any of the table's, and so comes after them.
  await sleep(50);
  await heapAfterCollection();
  assert.deepEqual(
    called.filter(({ reference }) => reference.deref()).map(({ name }) => name),
    [],
  );
});

check("a rejection after the timeout isn't left unhandled", async () => {
  const unhandled: unknown[] = [];
  process.on('unhandledRejection', (reason) => unhandled.push(reason));
  let reject!: (reason: unknown) => void;
  await assert.rejects(Timeout(() => new Promise((_, fail) => (reject = fail)), 1)(), TimeoutError);
  reject(new Error('late'));
  await sleep(5);
  assert.deepEqual(unhandled, []);
});

check('instanceof TimeoutError holds across the two builds', () => {
  const other = createRequire(import.meta.url)('biwrap/decorators').TimeoutError;
  assert.deepEqual(
    [other === TimeoutError, new other() instanceof TimeoutError, new Error() instanceof other],
    [false, true, false],
  );
});

check('instanceof ValidationError holds across the two builds, and for no other TypeError', () => {
  const builds: (typeof stock)[] = [stock, createRequire(import.meta.url)('biwrap/decorators')];
  assert.notEqual(builds[0]!.ValidationError, builds[1]!.ValidationError);
  for (const { ValidationError } of builds) {
    for (const { Validate } of builds)
      assert.throws(
        () => Validate([Number])((id: unknown) => id)('one'),
        (error) => error instanceof ValidationError,
      );
    assert.equal(new TypeError() instanceof ValidationError, false);
  }
});

check('a Nest Logger fits', async () => {
  const lines: unknown[] = [];
  const write = (level) => (line, context) => lines.push([level, line.replace(/\d+ ms/, 'n ms'), context]);
  Logger.overrideLogger({ log: write('log'), warn: write('warn'), error: write('error') });
  const logger = new Logger('Shop');
  await Log(
    WarnSlow(
      function load() {
        return sleep(2);
      },
      0,
      { logger },
    ),
    { logger },
  )();
  assert.deepEqual(lines, [
    ['log', 'load() started', 'Shop'],
    ['warn', 'load() took n ms', 'Shop'],
    ['log', 'load() succeeded after n ms', 'Shop'],
  ]);
});

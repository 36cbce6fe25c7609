// A listener that was removed, and the long-lived emitter that was its `this`.
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { aspect, biwrap, type Call } from 'biwrap';
import * as stock from 'biwrap/decorators';
import { check } from './check.js';
import { heapAfterCollection, heapNow } from './process.js';
import { USES } from './stock-table.js';

class Counter {
  around(call: Call) {
    return call.proceed();
  }
}

const DECORATORS = Object.entries<() => any>({
  ...Object.fromEntries(USES.map((use) => [use.name, () => use.make(stock)])),
  "biwrap with per: 'object'": () => biwrap((fn) => () => fn(), { per: 'object' }),
  "aspect with per: 'object'": () => aspect(Counter, { per: 'object' }),
  // A store holds the results that it is given, and here they lead to the listener.
}).filter(([name]) => !/^Cached|with a store/.test(name));

/** Each gives an object and its listener, whose result leads back to the object. */
const SITES = {
  'a function'(D) {
    const owner = { listener: D(async () => owner) };
    return owner;
  },
  'a field'(D) {
    class Owner {
      @D static listener = async (): Promise<unknown> => Owner;
    }
    return Owner;
  },
};

const emitter = new EventEmitter();

function listenOnce(owner) {
  emitter.on('resize', owner.listener).emit('resize');
  emitter.off('resize', owner.listener);
  return new WeakRef(owner);
}

for (const [site, ownerOf] of Object.entries(SITES)) {
  check(`a this keeps neither ${site} nor its object alive, under any decorator`, async () => {
    const owners = DECORATORS.map(([name, make]) => [name, listenOnce(ownerOf(make()))] as const);
    await sleep(50);
    await heapAfterCollection();
    assert.deepEqual(
      owners.filter(([, owner]) => owner.deref()).map(([name]) => name),
      [],
    );
  });
}

for (const D of [stock.Debounce, stock.Throttle.with({ leading: false })] as (typeof stock.Debounce)[]) {
  for (const [action, expected] of [
    ['cancel', 'AbortError'],
    ['flush', 'ran'],
  ]) {
    check(
      `${D.name}.${action} reaches a waiting call through its this, though the function is gone`,
      async () => {
        const call = D(async () => 'ran', 60_000).call(emitter);
        await heapAfterCollection();
        D[action!](emitter);
        assert.equal(await Promise.race([call.catch(({ name }) => name), sleep(0, 'waits')]), expected);
      },
    );
  }
}

check('a function that lives keeps its state for a this, and clear finds it there', async () => {
  let runs = 0;
  const [count, save] = [stock.Memoize(() => ++runs), stock.Debounce(function save() {}, 0)];
  count.call(emitter);
  await save.call(emitter);
  await heapAfterCollection();
  assert.equal(count.call(emitter), 1);
  stock.Memoize.clear(emitter);
  assert.equal(count.call(emitter), 2);
  assert.ok(stock.Debounce.stateOf(emitter, 'save'));
  assert.equal(save.name, 'save');
});

check('a this does not grow with the listeners that it has had', async () => {
  const listen = async () => {
    for (let round = 0; round < 20; round++) {
      for (let i = 0; i < 500; i++)
        stock
          .Dedupe()(stock.Memoize(() => 1))
          .call(emitter);
      await heapAfterCollection();
    }
    return heapAfterCollection();
  };
  const before = await listen();
  const growth = (await listen()) - before;
  assert.ok(growth < 300_000, `the heap grew by ${growth} bytes`);
});

// A new WeakRef holds its target until the event loop turns, which a batch job may not let it do.
check('a loop that never yields keeps neither its objects nor their arguments', () => {
  const store = { get() {}, set() {}, delete() {} };
  class Page {
    readonly cells = Array(10_000).fill(1);
    readonly memoized = stock.Memoize((_cells: number[]) => this.cells.length, { store });
    readonly shared = stock.Dedupe()((_cells: number[]) => this.cells.length);
    @stock.Memoize({ store }) method(_cells: number[]) {}
  }
  const before = heapNow();
  for (let i = 0; i < 500; i++) {
    const page = new Page();
    for (const name of ['memoized', 'shared', 'method'] as const) page[name](page.cells);
  }
  const growth = heapNow() - before;
  assert.ok(growth < 2_000_000, `the heap grew by ${growth} bytes`);
});

check('a host without WeakRef still runs them', () => {
  const { WeakRef } = globalThis;
  Reflect.deleteProperty(globalThis, 'WeakRef');
  try {
    assert.equal(
      stock
        .Dedupe()(stock.Memoize(() => 1, { store: new Map() }))
        .call({}),
      1,
    );
  } finally {
    globalThis.WeakRef = WeakRef;
  }
});

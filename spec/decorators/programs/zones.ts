// The packed library is not downlevelled, as in an Angular project's tests.
import 'zone.js';
import 'zone.js/plugins/proxy';
import 'zone.js/plugins/fake-async-test';
import assert from 'node:assert/strict';
import { around, aspect, biwrap, mapResult, observe } from 'biwrap';
import * as stock from 'biwrap/decorators';
import { check } from './check.js';
import { fitted, USES } from './stock-table.js';

const { fakeAsync, tick } = Zone[Zone.__symbol__('fakeAsyncTest')];
const proxyZone = () => Zone.root.fork(new Zone['ProxyZoneSpec']());

const DECORATORS: Record<string, () => any> = {
  around: () => around((call) => mapResult(call.proceed, { value: (value) => value })),
  observe: () => observe(() => ({ settled() {} })),
  biwrap: () => biwrap((fn) => () => fn(), { per: 'object' }),
  aspect: () =>
    aspect(
      class {
        around = (call) => call.proceed();
      },
    ),
  ...Object.fromEntries(
    USES.filter(({ passesFailures, dropsCalls }) => passesFailures && !dropsCalls).map((use) => [
      use.name,
      () => (method) => use.make(stock)(fitted(use, method)),
    ]),
  ),
};

/** A method that fails twice, beneath `D` and a Retry that calls it until it succeeds. */
function flaky(D) {
  const zones: string[] = [];
  const method = () => {
    zones.push(Zone.current.name);
    return new Promise((resolve, reject) => setTimeout(zones.length < 3 ? reject : resolve, 1, 'done'));
  };
  return { zones, call: stock.Retry(3)(D(method) as typeof method) };
}

for (const [name, make] of Object.entries(DECORATORS)) {
  check(`${name} settles in fakeAsync`, () => {
    let result: unknown;
    proxyZone().run(
      fakeAsync(() => {
        void flaky(make())
          .call()
          .then((value) => (result = value));
        tick(100);
      }),
    );
    assert.equal(result, 'done');
  });

  check(`${name} runs each attempt in the caller's zone`, async () => {
    const { zones, call } = flaky(make());
    await Zone.root.fork({ name: 'caller' }).run(call);
    assert.deepEqual(zones, ['caller', 'caller', 'caller']);
  });
}

check('Cached.evict settles in fakeAsync', () => {
  const store = new Map();
  const load = stock.Cached(() => Promise.resolve(1), 'zones', { store });
  const sizes: number[] = [];
  proxyZone().run(
    fakeAsync(() => {
      void load()
        .then(() => sizes.push(store.size))
        .then(() => stock.Cached.evict(load, undefined))
        .then(() => sizes.push(store.size));
      tick();
    }),
  );
  assert.deepEqual(sizes, [1, 0]);
});

check('a throttle with no waiting call leaves no timer in fakeAsync', () => {
  const calls: number[] = [];
  const paced = stock.Throttle((call: number) => void calls.push(call), 60_000);
  const test = () => {
    paced(1);
    paced(2);
    tick(120_000);
    paced(3);
  };
  // It throws if a timer is left.
  proxyZone().run(fakeAsync(test, { flush: false }));
  assert.deepEqual(calls, [1, 2, 3]);
});

check("a throttle keeps its caller's zone busy only while a call waits", () => {
  // NgZone tells by this hook whether the app is stable.
  let isBusy = false;
  const zone = Zone.root.fork({
    name: 'app',
    onHasTask: (_d, _c, _t, { macroTask }) => (isBusy = macroTask),
  });
  const paced = stock.Throttle(() => {}, 60_000);
  zone.run(paced);
  assert.equal(isBusy, false);
  zone.run(paced);
  assert.equal(isBusy, true);
  stock.Throttle.flush(paced);
  assert.equal(isBusy, false);
});

check("a queued call waits, and then runs in its own caller's zone, in fakeAsync too", () => {
  const zones: string[] = [];
  const call = stock.Queued(
    () => new Promise((resolve) => setTimeout(resolve, 5, zones.push(Zone.current.name))),
  );
  proxyZone().run(
    fakeAsync(() => {
      for (const name of 'abc') Zone.current.fork({ name }).run(call);
      tick(5);
      assert.deepEqual(zones, ['a', 'b']);
      tick(10);
    }),
  );
  assert.deepEqual(zones, ['a', 'b', 'c']);
});

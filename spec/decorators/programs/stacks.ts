import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import FakeTimers from '@sinonjs/fake-timers';
import * as stock from 'biwrap/decorators';
import fc from 'fast-check';
import { Observable } from 'rxjs';
import { check } from './check.js';
import { during } from './process.js';
import { DECORATORS, USES } from './stock-table.js';

/** Each decorator is as likely as any other, however many variants it has. */
function layersOn(kind: string) {
  const fitting = USES.filter(
    ({ fits }) => fits === 'anything' || (fits === 'promise' && kind === 'promise'),
  );
  const variants = DECORATORS.map(({ name }) =>
    fitting.filter(({ decorator }) => decorator === name).map((use) => use.name),
  );
  const use = fc.oneof(...variants.filter(({ length }) => length).map((names) => fc.constantFrom(...names)));
  return fc.array(fc.record({ use, isPatient: fc.boolean() }), { maxLength: 5 });
}

function decoratorFor(layer, { ending }) {
  // A patient deadline's timer would outlive the scenario, if nothing cleared it.
  const patience = ending === 'hang' ? 500 : 60_000;
  const use = USES.find(({ name }) => name === layer.use)!;
  return use.make(stock, { deadlineMs: layer.isPatient ? patience : 15 });
}

/** Work that takes 10 ms or never ends, and that stops on its signal if it is `obedient`. */
function work({ ending, obedient }, signal: AbortSignal, succeed, fail) {
  const stop = () => {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  };
  const end = (action) => () => (stop(), action());
  const abort = end(() => fail(signal.reason));
  const timer =
    ending === 'hang'
      ? undefined
      : setTimeout(end(ending === 'succeed' ? succeed : () => fail(new Error('failed'))), 10);
  if (obedient && signal.aborted) abort();
  // A hanging method that listened would rightly be listening still.
  else if (obedient && ending !== 'hang') signal.addEventListener('abort', abort);
  return stop;
}

const METHODS = {
  sync: (how) => () => how.ending === 'fail' && assert.fail('failed'),
  promise: (how) => (signal) => new Promise((resolve, reject) => work(how, signal, resolve, reject)),
  Observable: (how) => (signal) =>
    new Observable((sink) =>
      work(
        how,
        signal,
        () => (sink.next(1), sink.complete()),
        (error) => sink.error(error),
      ),
    ),
};

function call(fn, signal: AbortSignal, end: () => void) {
  try {
    const result = fn(signal);
    if (result?.subscribe) result.subscribe({ error: end, complete: end });
    else if (result?.then) result.then(end, end);
    else end();
  } catch {
    end();
  }
}

for (const [kind, method] of Object.entries(METHODS)) {
  const time = fc.nat(30);
  const scenario = fc.record({
    stack: layersOn(kind),
    how: fc.record({ ending: fc.constantFrom('succeed', 'fail', 'hang'), obedient: fc.boolean() }),
    aborts: fc.tuple(fc.option(time, { freq: 2 }), fc.option(time, { freq: 2 })),
    calls: fc.array(fc.record({ at: time, signal: fc.nat(1) }), { minLength: 1, maxLength: 4 }),
  });

  async function play({ stack, how, aborts, calls }) {
    const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
    try {
      // Only a deadline ends a call that hangs.
      const layers = [
        ...stack.map((layer) => decoratorFor(layer, how)),
        ...(how.ending === 'hang' ? [stock.Timeout(1000)] : []),
      ];
      const fn = layers.reduce((inner, D) => D(inner), method(how));
      const controllers = aborts.map(() => new AbortController());
      const endings = calls.map(() => 0);
      aborts.forEach((at, i) => at !== null && setTimeout(() => controllers[i].abort(), at));
      calls.forEach(({ at, signal }, i) =>
        setTimeout(() => call(fn, controllers[signal].signal, () => endings[i]++), at),
      );
      // Four calls that hang may stand in a queue.
      await clock.tickAsync(50_000);

      assert.deepEqual(
        endings,
        calls.map(() => 1),
      );
      assert.equal(clock.countTimers(), 0, 'a timer is left');
      for (const { signal } of controllers)
        assert.deepEqual(getEventListeners(signal, 'abort'), [], 'a listener is left');
    } finally {
      clock.uninstall();
    }
  }

  check(`under any stack, each call of a ${kind} method ends once and leaves nothing behind`, async () => {
    const played = () => fc.assert(fc.asyncProperty(scenario, play), { seed: 20261220, numRuns: 2000 });
    assert.deepEqual(await during('unhandledRejection', played), []);
  });
}

// What the limits page says of promises and signals, and the guide of a missing service.
import assert from 'node:assert/strict';
import { around, aspect, type Call, mapResult, observe } from 'biwrap';
import * as stock from 'biwrap/decorators';
import { check } from './check.js';

type Wrap = (fn: (...args: any[]) => Promise<unknown>) => (...args: any[]) => any;

async function cancelUnder(wrap: Wrap) {
  const result = wrap(() => Object.assign(Promise.resolve(1), { cancel: () => 'cancelled' }))();
  await result;
  return result.cancel?.();
}

// every-decorator.spec.ts asks the same of each ready-made decorator.
check("mapResult drops a promise's cancel", async () => {
  const wrap = around((call) => mapResult(call.proceed, { value: (value) => value }))();
  assert.equal(await cancelUnder(wrap), undefined);
});

check("observe keeps a promise's cancel", async () =>
  assert.equal(await cancelUnder(observe(() => ({ settled() {} }))()), 'cancelled'),
);

const REPLACING_SIGNALS: Record<string, Wrap> = {
  Timeout: stock.Timeout(),
  'Dedupe with a key': stock.Dedupe(() => 1),
  'Memoize with a key': stock.Memoize({ key: () => 1 }),
};
for (const [name, wrap] of Object.entries(REPLACING_SIGNALS)) {
  const options = { signal: new AbortController().signal, page: 2 };
  check(`under ${name}, { signal } can't be cloned`, () =>
    assert.rejects(wrap(async (given) => structuredClone(given))(options), { name: 'DataCloneError' }),
  );
  check(`under ${name}, the data beside the signal can be cloned`, async () =>
    assert.deepEqual(await wrap(async ({ signal, ...data }) => structuredClone(data))(options), { page: 2 }),
  );
}

check("an aspect from biwrap itself lacks its service, and fails with the engine's TypeError", () => {
  class Audit {
    constructor(private readonly log?: string[]) {}
    around(call: Call) {
      this.log!.push('called');
      return call.proceed();
    }
  }
  assert.throws(
    aspect(Audit)(() => {}),
    { name: 'TypeError', message: /^Cannot read properties of undefined/ },
  );
});

// The mistakes that the guide's first lesson warns of.
import assert from 'node:assert/strict';
import { around, type Call } from 'biwrap';
import { check } from './check.js';

const under = (advice: (call: Call<any[], any>) => unknown, fn: (...args: any[]) => any) =>
  around(advice)(fn);

const refuse = () => {
  throw new RangeError('refused');
};

check('without return, it erases the result', () => {
  const count = under(
    (call) => void call.proceed(),
    () => 3,
  );
  assert.equal(count(), undefined);
});

check("an async one turns a sync method's false into a promise", () => {
  const isOpen = under(
    async (call) => call.proceed(),
    () => false,
  );
  assert.ok(isOpen() instanceof Promise);
});

check('a sync one throws synchronously, even on an async method', () => {
  const load = under(refuse, async () => {});
  assert.throws(load, RangeError);
});

check('an async one rejects', () => {
  const load = under(
    async () => refuse(),
    async () => {},
  );
  return assert.rejects(load(), RangeError);
});

const argumentsOf = async (...args: unknown[]) => args;

check("a bare proceed takes a promise's value for the arguments", async () => {
  const load = under((call) => Promise.resolve(['other']).then(call.proceed), argumentsOf);
  assert.deepEqual(await load('own'), ['other']);
});

check('proceed inside an arrow function keeps the arguments', async () => {
  const load = under((call) => Promise.resolve(['other']).then(() => call.proceed()), argumentsOf);
  assert.deepEqual(await load('own'), ['own']);
});

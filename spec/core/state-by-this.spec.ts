import { biwrap } from 'biwrap';
import { Memoize } from 'biwrap/decorators';
import { untyped } from '../support/fixtures';
import { heapAfterCollection } from '../support/programs/process';

const Counted = biwrap(
  (fn) =>
    (...args) =>
      fn(...args),
  { per: 'object' },
);

function fieldListener() {
  class Handlers {
    @Memoize static onEvent = () => ({});
  }
  return Handlers.onEvent;
}

test.each([
  ['a function', () => Memoize(() => ({}))],
  ["a field's function", fieldListener],
])("an emitter doesn't keep the results of %s that it outlives", async (_what, makeListener) => {
  const emitter = {};
  const result = new WeakRef(makeListener().call(emitter));
  await heapAfterCollection();
  expect(result.deref()).toBeUndefined();
  // The emitter has to be in use until here.
  expect(Reflect.ownKeys(emitter)).toEqual([]);
});

test('state that is still in use can be found through its emitter after the listener is dropped', async () => {
  const emitter = {};
  Counted(function listener() {}).call(emitter);
  const state = Counted.stateOf(emitter, 'listener');
  await heapAfterCollection();
  expect(state).toBeDefined();
  expect(Counted.stateOf(emitter, 'listener')).toBe(state);
});

test("stateOf gives a member's state only under the member's name", () => {
  class Shop {
    @Counted sell() {}
  }
  const shop = new Shop();
  shop.sell();
  expect(Counted.stateOf(shop, 'sell')).toBeDefined();
  expect(untyped(Counted).stateOf(shop)).toBeUndefined();
});

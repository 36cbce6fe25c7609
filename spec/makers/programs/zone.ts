import 'zone.js';
import assert from 'node:assert/strict';
import { observe } from 'biwrap';
import { check } from './check.js';

const events: unknown[] = [];
const Watch = observe(() => ({
  success: (result) => events.push([result, Zone.current.name]),
  failure: (error) => events.push([error, Zone.current.name]),
}));

check("zone.js's promises and native ones are followed, in the caller's zone", async () => {
  assert.ok('__zone_symbol__state' in Promise.resolve());
  const zone = Zone.current.fork({ name: 'caller' });
  const call = (fn: () => Promise<unknown>) => zone.run<Promise<unknown>>(Watch(fn));

  const pending = call(() => Promise.resolve('zoned'));
  assert.equal(events.length, 0);
  assert.equal(await pending, 'zoned');
  assert.equal(await call(async () => 'native'), 'native');
  assert.equal(await call(() => Promise.resolve('finally').finally(() => {})), 'finally');
  assert.equal(await call(() => Promise.reject('refused')).catch((reason) => reason), 'refused');
  assert.deepEqual(
    events,
    ['zoned', 'native', 'finally', 'refused'].map((outcome) => [outcome, 'caller']),
  );
});

check('an unawaited rejection reaches the zone exactly once', async () => {
  const reported: unknown[] = [];
  const zone = Zone.current.fork({
    name: 'guarded',
    onHandleError: (_parent, _current, _target, error) => (reported.push(error.rejection ?? error), false),
  });
  const error = new Error('broken');
  zone.run(() => void Watch(() => Promise.reject(error))());
  await new Promise((resolve) => setTimeout(resolve, 10));
  assert.deepEqual(reported, [error]);
});

import assert from 'node:assert/strict';
import { memoizers } from '../contenders/memoizers.mjs';
import { BATCH, cycle, decoratedObjects, report } from './timing.mjs';

const [name, classes, keyType] = process.argv.slice(2);
const memoize = await memoizers[name]();

let runs = 0;
function counted(target, key, descriptor) {
  const fn = descriptor.value;
  descriptor.value = function (argument) {
    runs++;
    return fn.call(this, argument);
  };
  return memoize(target, key, descriptor);
}

const objects = cycle(await decoratedObjects(counted, Number(classes)));
// A prime count, so that every object meets every key.
const keys = cycle(Array.from({ length: 17 }, (_, i) => (keyType === 'string' ? `key-${i}` : i)));

function batch() {
  let sum = 0;
  for (let i = 0; i < BATCH; i++) sum += objects[i].run(keys[i]);
  return sum;
}

await report(batch);
assert.equal(runs, 17 * Number(classes), 'every timed call must be a hit');

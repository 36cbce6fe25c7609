import assert from 'node:assert/strict';
import { Queued } from 'biwrap/decorators';
import pLimit from 'p-limit';
import { BATCH, decoratedObjects, report } from './timing.mjs';

const [name, waiting] = process.argv.slice(2);
const count = Number(waiting);

function Limited(_target, _key, descriptor) {
  const [fn, limit] = [descriptor.value, pLimit(1)];
  descriptor.value = function (n) {
    return limit(() => fn.call(this, n));
  };
}
const [object] = await decoratedObjects(name === 'Queued' ? Queued : Limited, 1, 'async');

async function oneByOne() {
  let sum = 0;
  for (let i = 0; i < BATCH; i++) sum += await object.run(i);
  return sum;
}

async function allAtOnce() {
  let last;
  for (let i = 0; i <= count; i++) last = object.run(i);
  return last;
}

assert.equal(await allAtOnce(), count, 'each call must give its own result');
await (count > 0 ? report(allAtOnce, count + 1) : report(oneByOne));

import assert from 'node:assert/strict';
import { createQueue, Queued } from 'biwrap/decorators';
import pLimit from 'p-limit';
import { BATCH, decoratedObjects, report } from './timing.mjs';

const [name, waiting, keyed] = process.argv.slice(2);
const count = Number(waiting);
const key = keyed ? (n) => n % 100 : undefined;

function Limited(_target, _key, descriptor) {
  const [fn, limit] = [descriptor.value, pLimit(1)];
  descriptor.value = function (n) {
    return limit(() => fn.call(this, n));
  };
}

// It never forgets a key, which spares it work that the other contenders do.
function LimitedByKey(_target, _key, descriptor) {
  const [fn, limits] = [descriptor.value, new Map()];
  descriptor.value = function (n) {
    const id = key(n);
    if (!limits.has(id)) limits.set(id, pLimit(1));
    return limits.get(id)(() => fn.call(this, n));
  };
}

const decorator = {
  Queued: Queued({ key }),
  createQueue: createQueue().Queued({ key }),
  'p-limit': keyed ? LimitedByKey : Limited,
}[name];
const [object] = await decoratedObjects(decorator, 1, 'async');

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

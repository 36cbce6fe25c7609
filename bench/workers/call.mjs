import assert from 'node:assert/strict';
import 'reflect-metadata';
import { counts, wrappers } from '../contenders/wrappers.mjs';
import { BATCH, cycle, decoratedObjects, report } from './timing.mjs';

const [name, classes, flavour] = process.argv.slice(2);
const objects = cycle(await decoratedObjects(await wrappers[name](), Number(classes), flavour));

function syncBatch() {
  let sum = 0;
  for (let i = 0; i < BATCH; i++) sum += objects[i].run(i);
  return sum;
}

async function asyncBatch() {
  let sum = 0;
  for (let i = 0; i < BATCH; i++) sum += await objects[i].run(i);
  return sum;
}

const batch = flavour === 'sync' ? syncBatch : asyncBatch;
assert.ok((await batch()) > 0);
assert.equal(counts.calls, BATCH, 'the wrapper must run on each call');
await report(batch);

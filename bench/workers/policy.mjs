import assert from 'node:assert/strict';
import { policies } from '../contenders/policies.mjs';
import { BATCH, cycle, decoratedObjects, report } from './timing.mjs';

const [name, classes, policy, signals] = process.argv.slice(2);
const objects = cycle(await decoratedObjects(await policies[policy][name](), Number(classes), 'async'));
const shared = policy === 'timeout' ? new AbortController().signal : undefined;
const signal = signals === 'fresh' ? () => new AbortController().signal : () => shared;

async function batch() {
  let sum = 0;
  for (let i = 0; i < BATCH; i++) sum += await objects[i].run(i, signal());
  return sum;
}

assert.ok((await batch()) >= (BATCH * (BATCH - 1)) / 2, 'each call must give its result');
await report(batch);

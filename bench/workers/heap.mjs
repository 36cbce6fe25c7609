import assert from 'node:assert/strict';
import { memoizers } from '../contenders/memoizers.mjs';
import { heapUsed } from './heap-used.mjs';
import { decoratedObjects } from './timing.mjs';

const [name, count] = process.argv.slice(2);
const [{ constructor: Service }] = await decoratedObjects(await memoizers[name](), 1);
const objects = Array.from({ length: Number(count) }, () => new Service());

const before = heapUsed();
for (const object of objects) object.run(1);
const bytes = (heapUsed() - before) / objects.length;

// Changed, so that only a kept result can still be 2.
const last = Object.assign(objects.at(-1), { field0: 10 });
assert.equal(last.run(1), 2);
console.log(JSON.stringify({ bytes }));

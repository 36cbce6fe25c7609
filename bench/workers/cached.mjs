import assert from 'node:assert/strict';
import { Cached } from 'biwrap/decorators';
import { createCache } from 'cache-manager';
import { BATCH, report } from './timing.mjs';

const [name, size] = process.argv.slice(2);
const cache = createCache();
let runs = 0;
const load = async (id) => (runs++, { id: id.length, title: 'Emma' });
const find =
  name === 'Cached'
    ? Cached(load, 'books', { store: cache })
    : (id) => cache.wrap(`books:${id}`, () => load(id));

const ids = Array.from({ length: 17 }, (_, i) => `book-${i}`.padEnd(Number(size), 'x'));

async function batch() {
  let sum = 0;
  for (let i = 0; i < BATCH; i++) sum += (await find(ids[i % ids.length])).id;
  return sum;
}

if (Number(size) < 1000) {
  await report(batch);
  assert.equal(runs, ids.length, 'every timed call must be a hit');
} else {
  await find(ids[0]);
  const start = performance.now();
  await find(ids[0]);
  console.log(JSON.stringify({ ns: (performance.now() - start) * 1e6 }));
  assert.equal(runs, 1, 'the timed call must be a hit');
}

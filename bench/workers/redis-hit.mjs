import assert from 'node:assert/strict';
import KeyvRedis from '@keyv/redis';
import { Cached } from 'biwrap/decorators';
import { createCache } from 'cache-manager';
import Keyv from 'keyv';
import { startDistantRedis } from './distant-redis.mjs';
import { report } from './timing.mjs';

// A longer batch would seldom pass without the machine's other load in it.
const CALLS = 10;

const [name, tagCount] = process.argv.slice(2);
const server = await startDistantRedis();
const redis = new KeyvRedis({ url: server.url, disableOfflineQueue: true });
const client = await redis.getClient();
const cache = createCache({ stores: [new Keyv(redis)] });

let runs = 0;
const load = async (id) => (runs++, { id, title: 'Emma' });
const tags = Number(tagCount) > 0 ? (id) => [`book:${id}`] : undefined;
const find = {
  'a bare PING': () => client.ping(),
  wrap: (id) => cache.wrap(`books:${id}`, () => load(id), 60_000),
  Cached: Cached(load, 'books', { store: cache, ttlMs: 60_000, storeTimeoutMs: 200, tags }),
}[name];

async function batch() {
  for (let id = 0; id < CALLS; id++) await find(id);
}

// The timed calls are too few for the engine to optimise their code, as it has in the other rows.
for (let round = 0; round < 100; round++) await Promise.all(Array.from({ length: 100 }, (_, id) => find(id)));
const misses = runs;
await report(batch, CALLS);
assert.equal(runs, misses, 'every timed call must be a hit');

await redis.disconnect();
await server.stop();

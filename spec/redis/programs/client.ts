// Answers each message with `{ value, failed }`: what one action gave, and whether the store failed during it.
import KeyvRedis from '@keyv/redis';
import { Cached } from 'biwrap/decorators';
import Keyv from 'keyv';

const [url, name] = process.argv.slice(2);
// Without the queue, a command fails at once while the client reconnects.
const store = new Keyv(new KeyvRedis({ url, disableOfflineQueue: true, socket: { reconnectStrategy: 50 } }));

let runs = 0;
let errors = 0;
const options = { store, storeTimeoutMs: name === 'bounded' ? 200 : undefined, onError: () => errors++ };
let gate: Promise<unknown> | undefined;
let hasBegun: (() => void) | undefined;

class Prices {
  @Cached('prices', { ...options, ttlMs: 1500 })
  async of(query: object) {
    return `${name} ${++runs}`;
  }
  @Cached('prices', options)
  async lasting(id: number) {
    return ++runs;
  }
  @Cached('prices', { ...options, tags: (user) => [`user:${user}`] })
  async tagged(user: number) {
    const value = `${name} ${++runs}`;
    hasBegun?.();
    await gate;
    return value;
  }
}
const prices = new Prices();

let finish: () => Promise<string>;
const ACTIONS = {
  of: (query: object) => prices.of(query),
  evictAndCall: (query: object) => Cached.evict(prices, 'of', query).then(() => prices.of(query)),
  evict: (id: number) => Cached.evict(prices, 'lasting', id),
  tagged: (user: number) => prices.tagged(user),
  evictTag: (tag: string) => Cached.evictTag(prices, tag),
  /** Starts a run, and answers once its method has begun. It ends on `finish`. */
  begin(user: number) {
    let open: (value?: unknown) => void;
    gate = new Promise((resolve) => (open = resolve));
    const pending = prices.tagged(user);
    finish = () => (open(), pending);
    return new Promise<void>((resolve) => (hasBegun = resolve)).then(() => (gate = undefined));
  },
  finish: () => finish(),
  /** Calls with all ids at once, and gives how many of them ran the method. */
  async many(ids: number[]) {
    const before = runs;
    await Promise.all(ids.map((id) => prices.lasting(id)));
    return runs - before;
  },
};

process.on('message', async ([action, argument]: [keyof typeof ACTIONS, never]) => {
  errors = 0;
  const value = await ACTIONS[action](argument).catch((error) => `rejected: ${error.message}`);
  process.send!({ value, failed: errors > 0 });
});

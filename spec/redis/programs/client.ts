// Answers each message with `{ value, failed }`: what one action gave, and whether the store failed during it.
import KeyvRedis from '@keyv/redis';
import Keyv from 'keyv';

const [url, name, packageName] = process.argv.slice(2);
const { Cached }: typeof import('biwrap/decorators') = await import(`${packageName}/decorators`);

const DEADLINE_MS = 200;
let isRedisPaused = false;
// A deadline passes only while Redis is paused, or a busy machine could make a healthy Redis miss it.
const startTimer = setTimeout;
globalThis.setTimeout = ((callback: () => void, ms: number, ...args: []) =>
  startTimer(callback, ms === DEADLINE_MS && !isRedisPaused ? 3_600_000 : ms, ...args)) as typeof setTimeout;

// Without the queue, a command fails at once while the client reconnects.
const store = new Keyv(new KeyvRedis({ url, disableOfflineQueue: true, socket: { reconnectStrategy: 50 } }));

let runs = 0;
let errors = 0;
const options = {
  store,
  storeTimeoutMs: name === 'bounded' ? DEADLINE_MS : undefined,
  onError: () => errors++,
};
let gate: Promise<unknown> | undefined;
let hasBegun: (() => void) | undefined;

class Prices {
  @Cached('prices', { ...options, ttlMs: 3_600_000 })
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
  @Cached('prices', options)
  async large(id: number) {
    runs++;
    return String(id).padEnd(45_000, '.');
  }
  @Cached('prices', { ...options, tags: () => ['brief'], ttlMs: 500 })
  async brief() {
    return ++runs;
  }
  @Cached('prices', { ...options, tags: () => ['daily'], ttlMs: 86_400_000 })
  async daily() {}
}
const prices = new Prices();

/** Makes all calls at once, and gives how many of them ran the method. */
async function runsOf(ids: number[], call: (id: number) => Promise<unknown>) {
  const before = runs;
  await Promise.all(ids.map(call));
  return runs - before;
}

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
  many: (ids: number[]) => runsOf(ids, (id) => prices.lasting(id)),
  manyLarge: (ids: number[]) => runsOf(ids, (id) => prices.large(id)),
  manyTagged: (users: number[]) => runsOf(users, (user) => prices.tagged(user)),
  brief: () => prices.brief(),
  daily: () => prices.daily(),
  evictTagInStore: (tag: string) => Cached.evictTag(store, tag),
  setPaused: async (isPaused: boolean) => void (isRedisPaused = isPaused),
};

process.on('message', async ([action, argument]: [keyof typeof ACTIONS, never]) => {
  errors = 0;
  const value = await ACTIONS[action](argument).catch((error) => `rejected: ${error.message}`);
  process.send!({ value, failed: errors > 0 });
});

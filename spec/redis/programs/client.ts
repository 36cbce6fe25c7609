// Answers each message with `{ value, failed }`: what one action gave, and whether the store failed during it.
import { execFileSync } from 'node:child_process';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { UTCDate } from '@date-fns/utc';
import KeyvRedis, { type RedisClientType } from '@keyv/redis';
import Keyv from 'keyv';

const [url, name, packageName] = process.argv.slice(2);
const { Cached }: typeof import('biwrap/decorators') = await import(`${packageName}/decorators`);

const DEADLINE_MS = 200;
// Cached counts a deadline as four timers in a row.
const TIMER_MS = DEADLINE_MS / 4;
let hasRealDeadline = false;
// A deadline passes only where a spec wants it to, or a busy machine could make a healthy Redis miss it.
const startTimer = setTimeout;
globalThis.setTimeout = ((callback: () => void, ms: number, ...args: []) =>
  startTimer(
    callback,
    [DEADLINE_MS, TIMER_MS].includes(ms) && !hasRealDeadline ? 3_600_000 : ms,
    ...args,
  )) as typeof setTimeout;

// Without the queue, a command fails at once while the client reconnects.
const redis = new KeyvRedis({ url, disableOfflineQueue: true, socket: { reconnectStrategy: 50 } });
const store = new Keyv(redis);
const client = redis.client as RedisClientType;

let runs = 0;
let errors = 0;
const options = {
  store,
  storeTimeoutMs: name === 'bounded' ? DEADLINE_MS : undefined,
  onError: () => errors++,
};
// An earlier release would refuse the option.
const ownLifetime = packageName === 'biwrap' && {
  ttlFor: ({ lifetimeMs }: { lifetimeMs: number | null }) => lifetimeMs ?? undefined,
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
  @Cached('prices', { ...options, ...ownLifetime, tags: () => ['expiring'], ttlMs: 600_000 })
  async expiring(lifetimeMs: number | null) {
    runs++;
    return { lifetimeMs };
  }
}
const prices = new Prices();

/** Makes all calls at once, and gives how many of them ran the method. */
async function runsOf(ids: number[], call: (id: number) => Promise<unknown>) {
  const before = runs;
  await Promise.all(ids.map(call));
  return runs - before;
}

/** Resolves in the same turn of the event loop in which the client writes the commands of the calls just made. */
async function untilSent() {
  await Promise.resolve();
  await new Promise((resolve) => process.nextTick(resolve));
  await nextTurn();
}

/** Does what `runsOf` does, but blocks the event loop for longer than the deadline while the reads are in flight. */
async function whileBlocked(ids: number[], call: (id: number) => Promise<unknown>) {
  hasRealDeadline = true;
  const counted = runsOf(ids, call);
  await untilSent();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, DEADLINE_MS + 50);
  // However busy the machine is, the block lasts until Redis has answered.
  execFileSync('redis-cli', ['-u', url!, 'ping']);
  return counted.finally(() => (hasRealDeadline = false));
}

const started: Promise<unknown>[] = [];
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
  setPaused: async (isPaused: boolean) => void (hasRealDeadline = isPaused),
  expiring: (lifetimeMs: number | null) => prices.expiring(lifetimeMs),
  onUtcDate: (time: number) => prices.of(new UTCDate(time)),
  evictTagged: (user: number) => Cached.evict(prices, 'tagged', user),
  /** Starts an action, and answers once Redis has been sent what the action sends at first. */
  async start([action, argument]: [string, never]): Promise<void> {
    started.push((ACTIONS as Record<string, (argument: never) => Promise<unknown>>)[action]!(argument));
    await untilSent();
  },
  resultsOfStarted: () => Promise.all(started.splice(0)),
  /** Ends each round trip of a call with the mark for which the proxy holds its answers. */
  async taggedInRounds(user: number) {
    let hasEnded = false;
    const call = prices.tagged(user).finally(() => (hasEnded = true));
    for (await nextTurn(); !hasEnded; await nextTurn()) await client.echo('end of round');
    return call;
  },
  manyWhileBlocked: (ids: number[]) => whileBlocked(ids, (id) => prices.lasting(id)),
  manyTaggedWhileBlocked: (users: number[]) => whileBlocked(users, (user) => prices.tagged(user)),
  isConnected: async () => client.isReady,
  disconnect: () => store.disconnect(),
};

process.on('message', async ([action, argument]: [keyof typeof ACTIONS, never]) => {
  errors = 0;
  const value = await ACTIONS[action](argument).catch((error) => `rejected: ${error.message}`);
  process.send!({ value, failed: errors > 0 });
});

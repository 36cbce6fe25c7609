import { join } from 'node:path';
import { compile, host, workspace } from '../support/projects';
import { installRelease } from '../support/released';
import { killAll, type Redis, startProgram, startRedis, until } from './processes';
import { closeProxies, type Proxy, startProxy } from './proxy';

let project: string;
let redis: Redis;

beforeAll(() => {
  project = workspace(host('current'), 'redis', join(__dirname, 'programs/client.ts'));
  compile(installRelease('1.3.0', installRelease('1.2.0', project)));
});
beforeEach(async () => {
  redis = await startRedis(project);
});
afterEach(killAll);
afterEach(closeProxies);

/** A result holds the name of the client that ran the method. The client named `bounded` has `storeTimeoutMs`. */
function startClient(
  name: string,
  { packageName = 'biwrap', execArgv = [] as string[], url = redis.url } = {},
) {
  const { ask } = startProgram(join(project, 'client.js'), [url, name, packageName], { execArgv });
  return (argument: unknown, action = 'of') => ask(action, argument);
}

type Client = ReturnType<typeof startClient>;

function pauseUnder(client: Client) {
  redis.pause();
  return client(true, 'setPaused');
}

function resumeUnder(client: Client) {
  redis.resume();
  return client(false, 'setPaused');
}

const fine = (value) => ({ value, failed: false });
const failed = (value) => ({ value, failed: true });
const range = (length: number, first = 0) => Array.from({ length }, (_, index) => first + index);

test('two processes share a result, until it is evicted or expires', async () => {
  const [one, two] = [startClient('one'), startClient('two')];
  await Promise.all([one({ warm: 1 }), two({ warm: 2 })]);
  expect(await one({ a: 1, b: 2 })).toEqual(fine('one 2'));
  expect(await two({ b: 2, a: 1 })).toEqual(fine('one 2'));
  expect(await two({ a: 1, b: 2 }, 'evictAndCall')).toEqual(fine('two 2'));
  expect(await one({ a: 1, b: 2 })).toEqual(fine('two 2'));
  for (const key of redis.keysLike(':of:')) redis.command('pexpire', key, '0');
  expect(await one({ a: 1, b: 2 })).toEqual(fine('one 3'));
});

test('Redis itself drops a result after ttlMs', async () => {
  const call = startClient('one');
  expect(await call(0, 'brief')).toEqual(fine(1));
  await until(async () => redis.keysLike(':prices:').length === 0);
  expect(await call(0, 'brief')).toEqual(fine(2));
});

test('calls go on when the server is killed, and use it again when it is back', async () => {
  const call = startClient('one');
  expect(await call({})).toEqual(fine('one 1'));
  await redis.kill();
  expect(await call({})).toEqual(failed('one 2'));
  expect(await call({})).toEqual(failed('one 3'));

  await redis.start();
  let answer;
  await until(async () => !(answer = await call({})).failed);
  expect(await call({})).toEqual(answer);
});

test('evictTag in one process leaves no stale result of a run that is under way in another', async () => {
  const [one, two] = [startClient('one'), startClient('two')];
  expect(await two(8, 'tagged')).toEqual(fine('two 1'));
  expect(await one(7, 'begin')).toEqual({ failed: false });
  await two('user:7', 'evictTag');
  // This call doesn't join the older run, whose write then lands last.
  expect(await one(7, 'tagged')).toEqual(fine('one 2'));
  expect(await one(0, 'finish')).toEqual(fine('one 1'));
  expect(await two(7, 'tagged')).toEqual(fine('two 2'));
  expect(await one(7, 'tagged')).toEqual(fine('two 2'));
  expect(await one(8, 'tagged')).toEqual(fine('two 1'));
});

test('a writer that has only the store evicts a tag for another process', async () => {
  const [reader, writer] = [startClient('reader'), startClient('writer')];
  await reader(7, 'tagged');
  expect(await writer('user:7', 'evictTagInStore')).toEqual({ failed: false });
  expect(await reader(7, 'tagged')).toEqual(fine('reader 2'));
});

test.each([
  ['an hour with a short ttlMs', 'brief', 3_600_000],
  ['twice a long ttlMs', 'daily', 2 * 86_400_000],
  ['about 24 days without ttlMs', 'tagged', 2 ** 31 - 1],
])("a tag's entry lasts %s", async (_title, action, lifetimeMs) => {
  const start = Date.now();
  await startClient('one')(7, action);
  const leftMs = Number(redis.command('pttl', redis.keyLike(':tag:')));
  const elapsedMs = Date.now() - start;
  expect(leftMs).toBeLessThanOrEqual(lifetimeMs);
  expect(leftMs).toBeGreaterThanOrEqual(lifetimeMs - elapsedMs);
});

describe('with ttlFor and a ttlMs of ten minutes', () => {
  test.each([
    ['a result for a shorter time', 120_000, ':expiring:', 120_000],
    ['a result for a longer time', 86_400_000, ':expiring:', 86_400_000],
    ['a result for whole milliseconds', 120_000.5, ':expiring:', 120_001],
    ['a result for ttlMs if ttlFor gives undefined', null, ':expiring:', 600_000],
    ["a tag's entry for about 24 days", 120_000, ':tag:', 2 ** 31 - 1],
  ])('Redis keeps %s', async (_title, given, part, lifetimeMs) => {
    const start = Date.now();
    expect(await startClient('one')(given, 'expiring')).toEqual(fine({ lifetimeMs: given }));
    const leftMs = Number(redis.command('pttl', redis.keyLike(part === ':tag:' ? part : `prices${part}`)));
    const elapsedMs = Date.now() - start;
    expect(leftMs).toBeLessThanOrEqual(lifetimeMs);
    expect(leftMs).toBeGreaterThanOrEqual(lifetimeMs - elapsedMs);
  });

  test.each([0, -1])('Redis gets no result for which ttlFor gives %i', async (given) => {
    expect(await startClient('one')(given, 'expiring')).toEqual(fine({ lifetimeMs: given }));
    expect(redis.keysLike(':prices:')).toEqual([]);
  });
});

describe.each([
  ['without tags', 'many'],
  ['with a tag', 'manyTagged'],
])('when the event loop is blocked for longer than storeTimeoutMs, of 20 reads %s', (_title, action) => {
  // The earlier release shows that the block comes while the reads are in flight.
  test.each([
    ['none goes to the database', 'biwrap', fine(0)],
    ['all went to the database in 1.3.0', 'biwrap-1.3.0', failed(20)],
  ])('%s', async (_outcome, packageName, answer) => {
    const call = startClient('bounded', { packageName });
    await call([-1], action);
    expect(await call(range(20), action)).toEqual(fine(20));
    expect(await call(range(20), `${action}WhileBlocked`)).toEqual(answer);
  });
});

describe('a hit with a tag', () => {
  let proxy: Proxy;
  beforeEach(async () => {
    proxy = await startProxy(redis.url);
    await startClient('writer')(7, 'tagged');
  });

  async function roundTripsOf(call: Client) {
    const readsByRound = proxy.countRounds();
    expect(await call(7, 'taggedInRounds')).toEqual(fine('writer 1'));
    proxy.release();
    return readsByRound;
  }

  async function startWithHit(packageName = 'biwrap') {
    const call = startClient('bounded', { packageName, url: proxy.url });
    expect(await call(7, 'tagged')).toEqual(fine('writer 1'));
    return call;
  }

  test('takes one round trip for both reads, from the second call of a process on', async () => {
    expect(await roundTripsOf(await startWithHit())).toEqual([2]);
  });

  test('took two round trips in 1.3.0', async () => {
    expect(await roundTripsOf(await startWithHit('biwrap-1.3.0'))).toEqual([1, 1]);
  });

  test('is a hit for a call that comes while the client is still connecting', async () => {
    const call = startClient('reader', { url: proxy.url });
    proxy.hold();
    await call(['tagged', 7], 'start');
    expect(await call(0, 'isConnected')).toEqual(fine(false));
    proxy.release();
    expect(await call(0, 'resultsOfStarted')).toEqual(fine(['writer 1']));
    expect(await roundTripsOf(call)).toEqual([2]);
  });

  test('takes one round trip after the client has reconnected', async () => {
    const call = await startWithHit();
    await proxy.cutUntilReconnected();
    await until(async () => (await call(0, 'isConnected')).value);
    expect(await roundTripsOf(call)).toEqual([2]);
  });

  test.each(['biwrap', 'biwrap-1.3.0'])(
    'is a hit in %s for the call that opens a closed connection again',
    async (packageName) => {
      const call = await startWithHit(packageName);
      await call(0, 'disconnect');
      expect(await call(7, 'tagged')).toEqual(fine('writer 1'));
    },
  );
});

describe('while the answers to a call with a tag are on their way', () => {
  let proxy: Proxy;
  let reader: Client;
  let other: Client;

  beforeEach(async () => {
    proxy = await startProxy(redis.url);
    reader = startClient('reader', { url: proxy.url });
    other = startClient('other');
    await other(7, 'tagged');
    await reader(7, 'tagged');
    proxy.hold();
    await reader(['tagged', 7], 'start');
    await until(async () => proxy.isHolding('other 1'));
  });

  /** Makes one more call, lets the answers through, and gives the results of all that was started. */
  async function callAndRelease() {
    await reader(['tagged', 7], 'start');
    proxy.release();
    return (await reader(0, 'resultsOfStarted')).value;
  }

  const EVICTIONS = [
    ['evict', 'evictTagged', 7],
    ['evictTag', 'evictTag', 'user:7'],
  ] as const;

  test.each(EVICTIONS)('%s in this process gives the next call a new result', async (_name, ...eviction) => {
    await reader(eviction, 'start');
    expect((await callAndRelease()).at(-1)).toMatch(/^reader/);
    expect((await other(7, 'tagged')).value).not.toBe('other 1');
  });

  test('evict in this process gives that call a new result too', async () => {
    await reader(['evictTagged', 7], 'start');
    expect((await callAndRelease())[0]).toMatch(/^reader/);
  });

  test('evictTag in another process gives the next call a new result', async () => {
    await other('user:7', 'evictTag');
    expect((await callAndRelease()).at(-1)).toMatch(/^reader/);
  });

  test.each(EVICTIONS)(
    '%s in another process leaves nothing stale for later calls',
    async (_name, action, argument) => {
      await other(argument, action);
      await callAndRelease();
      expect((await reader(7, 'tagged')).value).toMatch(/^reader/);
      expect((await other(7, 'tagged')).value).toMatch(/^reader/);
    },
  );
});

test.each(['biwrap', 'biwrap-1.3.0'])(
  "in %s, a call may share a look-up that Redis answered before another process's evict",
  async (packageName) => {
    const proxy = await startProxy(redis.url);
    const [reader, other] = [startClient('reader', { packageName, url: proxy.url }), startClient('other')];
    await other(7, 'tagged');
    await reader(7, 'tagged');
    proxy.hold();
    await reader(['tagged', 7], 'start');
    await until(async () => proxy.passUnless('other 1'));

    await other(7, 'evictTagged');
    await reader(['tagged', 7], 'start');
    proxy.release();
    expect(await reader(0, 'resultsOfStarted')).toEqual(fine(['other 1', 'other 1']));
  },
);

test("a result that Keyv can't parse stays a miss until evict removes it", async () => {
  const call = startClient('one');
  await call([1], 'many');
  redis.command('set', redis.keyLike(':lasting:'), 'not JSON');
  expect(await call([1], 'many')).toEqual(failed(1));
  expect(await call([1], 'many')).toEqual(failed(1));

  await call(1, 'evict');
  expect(await call([1], 'many')).toEqual(fine(1));
  expect(await call([1], 'many')).toEqual(fine(0));
});

describe.each([
  ['biwrap-1.2.0', 'biwrap'],
  ['biwrap', 'biwrap-1.2.0'],
  ['biwrap-1.3.0', 'biwrap'],
  ['biwrap', 'biwrap-1.3.0'],
])('when %s wrote a result, %s', (...packageNames) => {
  let writer: Client;
  let reader: Client;
  beforeEach(() => {
    writer = startClient('writer', { packageName: packageNames[0] });
    reader = startClient('reader', { packageName: packageNames[1] });
  });

  test('serves it, and evicts it for both', async () => {
    await writer({ id: 1 });
    expect(await reader({ id: 1 })).toEqual(fine('writer 1'));
    expect(await reader({ id: 1 }, 'evictAndCall')).toEqual(fine('reader 1'));
    expect(await writer({ id: 1 })).toEqual(fine('reader 1'));
  });

  test('serves it with a tag, and evicts the tag for both', async () => {
    await writer(7, 'tagged');
    expect(await reader(7, 'tagged')).toEqual(fine('writer 1'));
    await reader('user:7', 'evictTag');
    expect(await writer(7, 'tagged')).toEqual(fine('writer 2'));
    expect(await reader(7, 'tagged')).toEqual(fine('writer 2'));
  });
});

test('a UTCDate argument finds what 1.2.0 stored for that time', async () => {
  await startClient('writer', { packageName: 'biwrap-1.2.0' })(5, 'onUtcDate');
  const reader = startClient('reader');
  expect(await reader(5, 'onUtcDate')).toEqual(fine('writer 1'));
  expect(await reader(6, 'onUtcDate')).toEqual(fine('reader 1'));
});

test('a restart from a snapshot brings back a result that was evicted since', async () => {
  const call = startClient('one');
  await call(7, 'tagged');
  redis.command('save');
  await call('user:7', 'evictTag');
  expect(await call(7, 'tagged')).toEqual(fine('one 2'));

  await redis.kill();
  await redis.start();
  expect(await startClient('two')(7, 'tagged')).toEqual(fine('one 1'));
});

test('when Redis is full, warm keys are hits in both processes, and evictions work', async () => {
  const [one, two] = [startClient('one'), startClient('two')];
  const warm = range(1000);
  await two(7, 'tagged');
  await one([0], 'many');
  await one(warm, 'many');
  redis.command('config', 'set', 'maxmemory', '1');

  // Ten cold keys among them, whose writes fail while the reads are under way.
  const mixed = warm.flatMap((id) => (id % 100 === 0 ? [-1 - id, id] : [id]));
  const [first, second] = await Promise.all([one(mixed, 'many'), two(mixed, 'many')]);
  expect(first).toEqual(failed(10));
  expect(second).toEqual(failed(10));
  expect(await one(5, 'evict')).toEqual({ failed: false });
  expect(await one('user:7', 'evictTag')).toEqual({ failed: false });
  expect((await two([5], 'many')).value).toBe(1);
  expect((await two(7, 'tagged')).value).toBe('two 13');
});

test.each([
  ['allkeys-lru', 'takes', fine(1)],
  ['noeviction', 'refuses', failed(1)],
])('under %s, a full Redis %s a new result', async (policy, _verb, answer) => {
  const call = startClient('one');
  redis.command('config', 'set', 'maxmemory-policy', policy);
  for (const id of range(100)) await call([id], 'manyLarge');
  redis.command('config', 'set', 'maxmemory', '4mb');
  expect(await call([-1], 'manyLarge')).toEqual(answer);
});

test('evict rejects when Redis refuses it, with storeTimeoutMs too', async () => {
  const call = startClient('bounded');
  await call([1], 'many');
  redis.refuse('del', 'unlink');
  expect((await call(1, 'evict')).value).toMatch(/^rejected: .*NOPERM/);
});

test.each([
  ['is paused', pauseUnder],
  ['is stopped', () => redis.kill()],
  ['refuses reads', () => redis.refuse('get')],
  ['refuses writes', () => redis.refuse('set')],
])('200 overlapping calls with a tag share one run while Redis %s', async (_state, disturb) => {
  const call = startClient('bounded');
  await call({ warm: 1 });
  await disturb(call);
  expect(await call(Array(200).fill(7), 'manyTagged')).toEqual(failed(1));
});

describe('with storeTimeoutMs, while the server is paused', () => {
  test('calls go on, and share results again after it', async () => {
    const [call, other] = [startClient('bounded'), startClient('other')];
    await Promise.all([call({ warm: 1 }), other({ warm: 2 })]);
    await pauseUnder(call);
    expect(await call({})).toEqual(failed('bounded 2'));
    expect(await call(7, 'tagged')).toEqual(failed('bounded 3'));
    expect((await call('user:7', 'evictTag')).value).toBe('rejected: the store timed out after 200 ms');

    await resumeUnder(call);
    expect(await call(7, 'tagged')).toEqual(fine('bounded 4'));
    expect(await other(7, 'tagged')).toEqual(fine('bounded 4'));
  });

  // This client's queue has no limit, so only Cached keeps the results out of it.
  test('a minute of calls with 45 KB results fits a heap of 128 MB, and there are hits again after it', async () => {
    const call = startClient('bounded', { execArgv: ['--max-old-space-size=128'] });
    await call([-1], 'manyLarge');
    await pauseUnder(call);
    const end = Date.now() + 60_000;
    // However slow the machine is, the results add up to twice the heap.
    for (let calls = 0; Date.now() < end || calls < 6000; calls += 50) {
      expect(await call(range(50, calls), 'manyLarge')).toEqual(failed(50));
    }

    await resumeUnder(call);
    expect(await call([-1], 'manyLarge')).toEqual(fine(0));
    // Redis answers in order, so any write from the pause would have landed by now.
    expect(redis.keysLike(':large:')).toHaveLength(1);
    expect(await call([0], 'manyLarge')).toEqual(fine(1));
    expect(await call([0], 'manyLarge')).toEqual(fine(0));
  });
});

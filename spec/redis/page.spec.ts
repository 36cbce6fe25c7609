import { join } from 'node:path';
import { blocksOf, filesOf, read } from '../support/doc-blocks';
import { run } from '../support/processes';
import { compile, host, install, workspace, write } from '../support/projects';
import { killAll, type Redis, startProgram, startRedis, until } from './processes';

const PAGE = 'docs/cached.md';
const NODE_24 = join(host('compilers'), 'node_modules/node/bin/node');
const PROGRAMS = ['app', 'short-blocks'].map((name) => join(__dirname, `programs/${name}.ts`));

interface Setup {
  project: string;
  execPath: string;
}

const setups: Record<string, Setup> = {};
let setup: Setup;
let redis: Redis;

function build(hostName: string, name: string, execPath: string, edit = (code: string) => code): Setup {
  const blocks = blocksOf(PAGE).map((block) => ({ ...block, code: edit(block.code) }));
  return { project: compile(write(workspace(host(hostName), name, ...PROGRAMS), filesOf(blocks))), execPath };
}

/** Does what the page tells a user of Keyv 6 to do. */
function withSecondArgument(code: string) {
  const [, argument] = /pass\s`(.+?)`\sas\s`KeyvRedis`'s\ssecond/.exec(read(PAGE))!;
  return code.replace(/(new KeyvRedis\(\{[^}]+\})\)/, `$1, ${argument})`);
}

beforeAll(() => {
  install(host('keyv6'));
  setups['Keyv 5'] = build('current', 'redis-page', process.execPath);
  setups['Keyv 6'] = build('keyv6', 'as-written', NODE_24);
  setups['Keyv 6 with connectionTimeout'] = build('keyv6', 'as-advised', NODE_24, withSecondArgument);
});
beforeEach(async () => {
  setup = setups['Keyv 5']!;
  redis = await startRedis(setup.project);
});
afterEach(killAll);

const VERSIONS = ['Keyv 5', 'Keyv 6', 'Keyv 6 with connectionTimeout'];
const use = (version: string) => void (setup = setups[version]!);

function start(file: string) {
  const env = { ...process.env, REDIS_URL: redis.url };
  const program = startProgram(join(setup.project, file), [], { env, execPath: setup.execPath });
  const ask = async (action: string, argument?: unknown) => (await program.ask(action, argument)).value;
  return { ask, leave: program.leave };
}

async function startApp() {
  const { ask, leave } = start('app.js');
  const url = await ask('url');

  async function get(path: string) {
    const before = await ask('reads');
    const body = await (await fetch(url + path)).json();
    return { body, isHit: (await ask('reads')) === before };
  }
  async function rename(name: string) {
    const headers = { 'content-type': 'application/json' };
    const body = JSON.stringify({ name });
    return (await fetch(`${url}/products/1`, { method: 'PUT', headers, body })).status;
  }
  /** Gives the body of the next hit. On a busy machine, the block's `storeTimeoutMs` may turn any call into a miss. */
  async function hit(path: string) {
    let answer;
    await until(async () => (answer = await get(path)).isHit);
    return answer.body;
  }
  return { ask, get, hit, rename, close: leave };
}

async function startConnectedApp() {
  const app = await startApp();
  await until(() => app.ask('isConnected'));
  return app;
}

const PATH = '/products/1';

describe.each(VERSIONS)('on %s, the short blocks of the Cached page', (version) => {
  beforeEach(() => use(version));

  /** On a busy machine, the block's `storeTimeoutMs` may turn any call into a miss. */
  async function startWithHit() {
    const { ask } = start('short-blocks.js');
    await until(async () => (await ask('prices', 'north')).isHit);
    return ask;
  }

  test("keep each shop's prices apart", async () => {
    const ask = await startWithHit();
    expect(await ask('prices', 'southern')).toEqual({ prices: [8], isHit: false });
  });

  test.each([
    ['is stopped', () => redis.kill()],
    ['hangs', () => redis.pause()],
  ])('give prices while Redis %s', async (_state, disturb) => {
    const ask = await startWithHit();
    await disturb();
    expect(await ask('prices', 'north')).toEqual({ prices: [5], isHit: false });
  });

  test('start while Redis is down, and find it later', async () => {
    await redis.kill();
    const { ask } = start('short-blocks.js');
    expect(await ask('prices', 'north')).toEqual({ prices: [5], isHit: false });

    await redis.start();
    await until(async () => (await ask('prices', 'north')).isHit);
  });

  test('keep a Set through superjson', async () => {
    expect(await start('short-blocks.js').ask('bansOnSecondCall')).toEqual({ isSet: true, users: ['first'] });
  });

  test('pass their own test of a hit', () => {
    const { name } = blocksOf(PAGE).find(({ code }) => code.includes('testHit'))!;
    expect(run(setup.project, setup.execPath, `${name}.js`)).toBe('');
  });
});

describe.each(VERSIONS)('on %s, the module of the Cached page', (version) => {
  beforeEach(() => use(version));

  const product = (name: string) => ({ id: '1', name });
  const missOf = (name: string) => ({ body: product(name), isHit: false });

  test('hides the cost on a miss and on a hit, and a write in one process evicts for all', async () => {
    const [writer, reader] = await Promise.all([startConnectedApp(), startConnectedApp()]);
    expect(await writer.get(PATH)).toEqual(missOf('Tea'));
    expect(await reader.hit(PATH)).toEqual(product('Tea'));

    expect(await writer.rename('Mate')).toBe(200);
    expect(await writer.get(PATH)).toEqual(missOf('Mate'));
    await writer.hit(PATH);
    // The reader's own table still says Tea.
    expect(await reader.hit(PATH)).toEqual(product('Mate'));
    expect((await writer.ask('printed')).warnings).toEqual([]);
  });

  test('answers reads and writes while Redis is stopped, and has hits when it is started again', async () => {
    const app = await startConnectedApp();
    await app.hit(PATH);
    await redis.kill();
    expect(await app.get(PATH)).toEqual(missOf('Tea'));
    expect(await app.rename('Mate')).toBe(200);
    expect((await app.ask('printed')).logged).toEqual([expect.stringMatching(/^Product 1 may be stale: /)]);
    expect(await app.get(PATH)).toEqual(missOf('Mate'));

    await redis.start();
    expect(await app.hit(PATH)).toEqual(product('Mate'));
  });

  test('is connected once it has started, so that a short job can evict', async () => {
    const app = await startApp();
    expect(await app.ask('wasConnectedAtStart')).toBe(true);
  });

  test('starts while Redis is down, and finds it later', async () => {
    await redis.kill();
    const app = await startApp();
    expect(await app.rename('Mate')).toBe(200);
    expect(await app.get(PATH)).toEqual(missOf('Mate'));

    await redis.start();
    expect(await app.hit(PATH)).toEqual(product('Mate'));
  });

  test('answers reads and writes while Redis hangs', async () => {
    const app = await startConnectedApp();
    await app.hit(PATH);
    redis.pause();
    expect(await app.rename('Mate')).toBe(200);
    expect((await app.ask('printed')).logged).toEqual([expect.stringContaining('timed out after 200 ms')]);
    expect(await app.get(PATH)).toEqual(missOf('Mate'));

    redis.resume();
    expect(await app.hit(PATH)).toEqual(product('Mate'));
  });

  test('gives the old name again after an eviction that Redis refused', async () => {
    const app = await startConnectedApp();
    await app.hit(PATH);
    redis.refuse('del', 'unlink');
    expect(await app.rename('Mate')).toBe(200);
    expect(await app.hit(PATH)).toEqual(product('Tea'));
  });

  test('limits the commands that wait for a Redis that hangs', async () => {
    const app = await startConnectedApp();
    await app.hit(PATH);
    redis.pause();
    expect(await app.ask('crowd', 5001)).toContainEqual(expect.stringContaining('The queue is full'));
  });

  test('has room for 5,000 calls with one tag each', async () => {
    const app = await startConnectedApp();
    await app.hit(PATH);
    await app.ask('ping');
    redis.pause();
    expect(await app.ask('crowd', 5000)).toEqual([expect.stringContaining('timed out after 200 ms')]);
  });

  test('runs a call uncached if it comes last in a larger burst, though Redis is healthy', async () => {
    const app = await startConnectedApp();
    await app.hit(PATH);
    expect(await app.ask('isHitBehindCrowd', 10_000)).toBe(false);
    expect((await app.ask('printed')).cacheFailures.join()).toContain('The queue is full');
  });

  test("logs one line with the cache's name for a read while Redis is stopped", async () => {
    const app = await startConnectedApp();
    await app.hit(PATH);
    await redis.kill();
    const before = (await app.ask('printed')).cacheFailures.length;
    await app.get(PATH);
    const { cacheFailures, errors } = await app.ask('printed');
    expect(cacheFailures.slice(before)).toEqual([expect.stringMatching(/^The products cache failed: .+$/)]);
    expect(errors).toEqual([]);
  });

  test('outlives a connection that is lost before its first call', async () => {
    const app = await startConnectedApp();
    await redis.kill();
    await until(async () => !(await app.ask('isConnected')));
    expect(await app.get(PATH)).toEqual(missOf('Tea'));
  });

  test.each([
    ['is up', () => {}],
    ['is stopped', () => redis.kill()],
    ['hangs', () => redis.pause()],
  ])('lets its process end at shutdown while Redis %s', async (_state, disturb) => {
    const app = await startConnectedApp();
    await disturb();
    await app.get(PATH);
    expect(await app.close()).toBe(0);
  });

  test('lets its process end at shutdown if it never reached Redis', async () => {
    await redis.kill();
    const app = await startApp();
    await app.get(PATH);
    expect(await app.close()).toBe(0);
  });

  test('answers reads if Redis wants a password that it lacks', async () => {
    redis.command('config', 'set', 'requirepass', 'unknown-to-the-app');
    const app = await startApp();
    expect(await app.get(PATH)).toEqual(missOf('Tea'));
    expect(await app.close()).toBe(0);
  });
});

test.each([
  ['Keyv 5', 0],
  ['Keyv 6', 100],
  ['Keyv 6 with connectionTimeout', 0],
])('on %s, %i of 100 reads wait in memory until Redis is back', async (version, waiting) => {
  use(version);
  await redis.kill();
  const app = await startApp();
  await app.ask('crowd', 100);

  await redis.start();
  await until(() => app.ask('ping'));
  // What waited for the connection is sent before a command that comes after it.
  await app.ask('ping');
  expect(Number(/cmdstat_get:calls=(\d+)/.exec(redis.command('info', 'commandstats'))?.[1] ?? 0)).toBe(
    waiting,
  );
});

test("an eviction on Keyv 6 leaves Keyv 5's result", async () => {
  const older = await startConnectedApp();
  use('Keyv 6');
  const newer = await startConnectedApp();
  await older.hit(PATH);
  await newer.rename('Mate');
  expect(await newer.hit(PATH)).toMatchObject({ name: 'Mate' });
  expect(await older.hit(PATH)).toMatchObject({ name: 'Tea' });
});

describe('an entity with an excluded password hash, over HTTP', () => {
  test('with revive, no response has the hash, though Redis does', async () => {
    const app = await startConnectedApp();
    expect(await app.get('/users/revived')).toEqual({ body: { name: 'guest' }, isHit: false });
    expect(await app.get('/users/revived')).toEqual({ body: { name: 'guest' }, isHit: true });
    expect((await app.ask('printed')).warnings).toEqual([]);
    expect(redis.command('get', redis.keyLike(':users:'))).toContain('the-hash');
  });

  test("plainToInstance drops the hash, so the app's own code has it only on a miss", async () => {
    const app = await startConnectedApp();
    expect(await app.ask('revivedFields')).toContainEqual(['passwordHash', 'the-hash']);
    expect(await app.ask('revivedFields')).toEqual([['name', 'guest']]);
  });

  test('without revive, a hit has the hash, and there is one warning', async () => {
    const app = await startConnectedApp();
    expect(await app.get('/users/plain')).toEqual({ body: { name: 'guest' }, isHit: false });
    expect(await app.hit('/users/plain')).toEqual({ name: 'guest', passwordHash: 'the-hash' });
    redis.command('del', redis.keyLike(':users:'));
    expect((await app.get('/users/plain')).isHit).toBe(false);
    expect((await app.ask('printed')).warnings).toEqual([
      expect.stringMatching(/Users\.plain.*User\b.*revive/),
    ]);
  });
});

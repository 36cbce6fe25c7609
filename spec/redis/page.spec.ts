import { join } from 'node:path';
import { blocksOf, filesOf } from '../support/doc-blocks';
import { compile, host, workspace, write } from '../support/projects';
import { killAll, type Redis, startProgram, startRedis, until } from './processes';

let project: string;
let redis: Redis;

beforeAll(() => {
  const firstBlock = filesOf(blocksOf('docs/cached.md').slice(0, 1));
  project = compile(
    write(workspace(host('current'), 'redis-page', join(__dirname, 'programs/app.ts')), firstBlock),
  );
});
beforeEach(async () => {
  redis = await startRedis(project);
});
afterEach(killAll);

async function startApp() {
  const env = { ...process.env, REDIS_URL: redis.url };
  const program = startProgram(join(project, 'app.js'), [], { env });
  const ask = async (action: string, argument?: unknown) => (await program.ask(action, argument)).value;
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
  return { ask, get, hit, rename, close: program.leave };
}

async function startConnectedApp() {
  const app = await startApp();
  await until(() => app.ask('isConnected'));
  return app;
}

describe('the first block of the Cached page', () => {
  const PATH = '/products/1';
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
    redis.pause();
    expect(await app.ask('crowd', 5001)).toContainEqual(expect.stringContaining('The queue is full'));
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

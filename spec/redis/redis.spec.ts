import { type ChildProcess, execFileSync, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { compile, host, workspace } from '../support/projects';

let project: string;
let port: number;
let server: ChildProcess;
let children: ChildProcess[];

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function startServer() {
  server = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], {
    cwd: project,
  });
  children.push(server);
  return new Promise((resolve, reject) => {
    server.stdout!.on('data', (text) => String(text).includes('Ready to accept') && resolve(undefined));
    server.on('error', (cause) => reject(new Error('Install redis-server.', { cause })));
    server.on('exit', () => reject(new Error('redis-server ended before it was ready.')));
  });
}

async function kill(child: ChildProcess) {
  if (child.kill('SIGKILL')) await once(child, 'exit');
}

function startClient(name: string) {
  const child = fork(join(project, 'client.js'), [`redis://127.0.0.1:${port}`, name], { execArgv: [] });
  children.push(child);
  return async (argument: unknown, action = 'of') => {
    child.send([action, argument]);
    return (await once(child, 'message', { signal: AbortSignal.timeout(20_000) }))[0];
  };
}

beforeAll(
  () => void (project = compile(workspace(host('current'), 'redis', join(__dirname, 'programs/client.ts')))),
);
beforeEach(async () => {
  children = [];
  port = await freePort();
  await startServer();
});
afterEach(() => Promise.all(children.map(kill)));

const fine = (value) => ({ value, failed: false });

test('two processes share a result, until it is evicted or expires', async () => {
  const [one, two] = [startClient('one'), startClient('two')];
  // So that starting up doesn't count against the result's time.
  await Promise.all([one({ warm: 1 }), two({ warm: 2 })]);
  expect([await one({ a: 1, b: 2 }), await two({ b: 2, a: 1 })]).toEqual([fine('one 2'), fine('one 2')]);
  expect([await two({ a: 1, b: 2 }, 'evictAndCall'), await one({ a: 1, b: 2 })]).toEqual([
    fine('two 2'),
    fine('two 2'),
  ]);
  await sleep(1600);
  expect(await one({ a: 1, b: 2 })).toEqual(fine('one 3'));
});

test('calls go on when the server is killed, and use it again when it is back', async () => {
  const call = startClient('one');
  expect(await call({})).toEqual(fine('one 1'));
  await kill(server);
  expect([await call({}), await call({})]).toEqual(
    [2, 3].map((run) => ({ value: `one ${run}`, failed: true })),
  );

  await startServer();
  let answer = await call({});
  for (let tries = 0; answer.failed && tries < 100; tries++) answer = await sleep(50).then(() => call({}));
  expect([answer.failed, await call({})]).toEqual([false, answer]);
});

test('evictTag in one process leaves no stale result of a run that is under way in another', async () => {
  const [one, two] = [startClient('one'), startClient('two')];
  expect([await two(8, 'tagged'), await one(7, 'begin')]).toEqual([fine('two 1'), { failed: false }]);
  await two('user:7', 'evictTag');
  // This call doesn't join the older run, whose write then lands last.
  expect([await one(7, 'tagged'), await one(0, 'finish')]).toEqual([fine('one 2'), fine('one 1')]);
  expect([await two(7, 'tagged'), await one(7, 'tagged'), await one(8, 'tagged')]).toEqual(
    ['two 2', 'two 2', 'two 1'].map(fine),
  );
});

const configure = (...args: string[]) =>
  execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', String(port), ...args]);

test('when Redis is full, warm keys are hits in both processes, and evictions work', async () => {
  const [one, two] = [startClient('one'), startClient('two')];
  const warm = Array.from({ length: 1000 }, (_, id) => id);
  await two(7, 'tagged');
  await one([0], 'many');
  await one(warm, 'many');
  configure('config', 'set', 'maxmemory', '1');

  // Ten cold keys among them, whose writes fail while the reads are under way.
  const mixed = warm.flatMap((id) => (id % 100 === 0 ? [-1 - id, id] : [id]));
  expect(await Promise.all([one(mixed, 'many'), two(mixed, 'many')])).toEqual(
    Array(2).fill({ value: 10, failed: true }),
  );
  expect([await one(5, 'evict'), await one('user:7', 'evictTag')]).toEqual(Array(2).fill({ failed: false }));
  expect([(await two([5], 'many')).value, (await two(7, 'tagged')).value]).toEqual([1, 'two 13']);
});

test('evict rejects when Redis refuses it, with storeTimeoutMs too', async () => {
  const call = startClient('bounded');
  await call([1], 'many');
  configure('acl', 'setuser', 'default', '-del', '-unlink');
  expect((await call(1, 'evict')).value).toMatch(/^rejected: .*NOPERM/);
});

test('with storeTimeoutMs, calls go on while the server is paused, and share results again after it', async () => {
  const [call, other] = [startClient('bounded'), startClient('other')];
  await Promise.all([call({ warm: 1 }), other({ warm: 2 })]);
  server.kill('SIGSTOP');
  expect([await call({}), await call(7, 'tagged')]).toEqual(
    [2, 3].map((run) => ({ value: `bounded ${run}`, failed: true })),
  );
  expect((await call('user:7', 'evictTag')).value).toBe('rejected: the store timed out after 200 ms');

  server.kill('SIGCONT');
  expect([await call(7, 'tagged'), await other(7, 'tagged')]).toEqual([fine('bounded 4'), fine('bounded 4')]);
});

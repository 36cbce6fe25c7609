import { type ChildProcess, fork, spawn } from 'node:child_process';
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
  return async (query: object, evict = false) => {
    child.send({ query, evict });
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
  expect([await two({ a: 1, b: 2 }, true), await one({ a: 1, b: 2 })]).toEqual([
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

test('with a deadline on the store, calls go on while the server hangs', async () => {
  const call = startClient('bounded');
  await call({ warm: 1 });
  server.kill('SIGSTOP');
  expect(await call({})).toEqual({ value: 'bounded 2', failed: true });
});

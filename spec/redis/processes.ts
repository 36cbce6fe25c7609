import { type ChildProcess, execFileSync, fork, type ForkOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 30_000;

const children: ChildProcess[] = [];

async function kill(child: ChildProcess) {
  if (child.kill('SIGKILL')) await once(child, 'exit');
}

export const killAll = () => Promise.all(children.splice(0).map(kill));

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

export type Redis = Awaited<ReturnType<typeof startRedis>>;

/** A server on a free loopback port. It has a folder of its own, since Redis loads any snapshot that it finds. */
export async function startRedis(project: string) {
  const port = String(await freePort());
  const cwd = mkdtempSync(join(project, 'redis-'));
  let server: ChildProcess;

  function start() {
    server = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', ''], { cwd });
    children.push(server);
    return new Promise((resolve, reject) => {
      server.stdout!.on('data', (text) => String(text).includes('Ready to accept') && resolve(undefined));
      server.on('error', (cause) => reject(new Error('Install redis-server.', { cause })));
      server.on('exit', () => reject(new Error('redis-server ended before it was ready.')));
    });
  }

  const command = (...args: string[]) =>
    execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', port, ...args], { encoding: 'utf8' }).trim();
  const keysLike = (pattern: string) => command('keys', `*${pattern}*`).split('\n').filter(Boolean);

  await start();
  return {
    url: `redis://127.0.0.1:${port}`,
    start,
    kill: () => kill(server),
    pause: () => server.kill('SIGSTOP'),
    resume: () => server.kill('SIGCONT'),
    command,
    keysLike,
    keyLike: (pattern: string) => keysLike(pattern)[0]!,
    refuse: (...commands: string[]) =>
      command('acl', 'setuser', 'default', ...commands.map((each) => `-${each}`)),
  };
}

/** Runs a program that answers each message `[action, argument]` with one message. */
export function startProgram(file: string, args: string[], options: ForkOptions = {}) {
  const child = fork(file, args, { execArgv: [], ...options });
  children.push(child);
  const ended = new Promise((resolve) => child.on('exit', (code, signal) => resolve(code ?? signal)));
  return {
    async ask(action: string, argument?: unknown) {
      child.send([action, argument]);
      const [answer] = await Promise.race([
        once(child, 'message', { signal: AbortSignal.timeout(PATIENCE_MS) }),
        ended.then((reason) => Promise.reject(new Error(`The program ended with ${reason}.`))),
      ]);
      return answer;
    },
    /** Closes the channel, and gives the exit code once the program has ended by itself. */
    leave() {
      child.disconnect();
      return Promise.race([ended, sleep(PATIENCE_MS, 'still running', { ref: false })]);
    },
  };
}

/** For what happens in another process and sends no event here, such as a reconnection. */
export async function until(isSo: () => Promise<boolean>) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(`This never became true: ${isSo}`);
    await sleep(50);
  }
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Worker } from 'node:worker_threads';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** A Redis of its own on the loopback interface, behind a proxy that delays each answer. */
export async function startDistantRedis() {
  const port = await freePort();
  const server = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '']);
  process.on('exit', () => server.kill());
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => String(text).includes('Ready to accept') && resolve());
    server.on('error', (cause) => reject(new Error('Install redis-server.', { cause })));
    server.on('exit', () => reject(new Error('redis-server ended before it was ready.')));
  });

  // In a thread of its own, so that the contender's work can't pass as part of the delay.
  const proxy = new Worker(new URL('delay-proxy.mjs', import.meta.url), { workerData: port, execArgv: [] });
  const [proxyPort] = await once(proxy, 'message');
  return {
    url: `redis://127.0.0.1:${proxyPort}`,
    stop: () => proxy.terminate().then(() => server.kill()),
  };
}

import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { until } from '../redis/processes';
import { host, install } from '../support/projects';
import { type Instance, NESTS, useService } from './service';

/** Ten jobs, each with two orders, and so two transactions. */
const BACKLOG = Array.from({ length: 10 }, (_, customer) =>
  ['tea', 'jam'].map((item) => ({ customer, key: item, item })),
);

function useShutdown(hostName: string) {
  const service = useService(hostName, 'shutdown', { sources: [join(__dirname, 'programs/jobs.ts')] });
  const count = (command: string, state: string) =>
    Number(service.redis.command(command, `bull:orders:${state}`));
  const jobs = () => ({
    completed: count('zcard', 'completed'),
    failed: count('zcard', 'failed'),
    waiting: count('llen', 'wait'),
  });

  /** Sends SIGTERM, lets the held work go on once the hook has begun, and waits for the process to end. */
  async function terminate(instance: Instance) {
    await instance.ask('terminate');
    await instance.ask('hookBegun');
    const ended = instance.leave();
    await service.db.release();
    expect([0, 'SIGTERM']).toContain(await ended);
  }

  /** Starts an instance, whose worker stops in its first two jobs. */
  async function startBusy(...args: string[]) {
    const instance = await service.start(...args);
    await service.db.hold('lock table stock');
    await instance.call('addJobs', BACKLOG);
    await service.db.untilWaiters(2);
    return instance;
  }

  const balances = () => service.db.column('select balance::int from accounts order by id');
  const orders = async () => (await service.db.column('select key from orders')).length;

  /** Starts an instance with an open request, which queues three deposits once the server closes. */
  async function startWithLateRequest(...args: string[]) {
    const instance = await service.start(...args);
    const answered = instance.call('depositLate');
    await until(async () => (await balances())[1] === 1);
    await service.db.hold('lock table accounts');
    return { instance, answered };
  }

  /** For an instance that doesn't wait for its work, which is held until the process has ended. */
  async function terminateWithoutWaiting(instance: Instance) {
    await instance.ask('terminate');
    expect([0, 'SIGTERM']).toContain(await instance.leave());
    await service.db.release();
  }

  return {
    service,
    jobs,
    terminate,
    terminateWithoutWaiting,
    startBusy,
    startWithLateRequest,
    balances,
    orders,
  };
}

describe.each(NESTS)("the production page's shutdown, with Nest %i", (_version, hostName) => {
  const {
    service,
    jobs,
    terminate,
    terminateWithoutWaiting,
    startBusy,
    startWithLateRequest,
    balances,
    orders,
  } = useShutdown(hostName);

  test('ends the running jobs whole, and leaves the backlog', async () => {
    await terminate(await startBusy());
    expect([jobs(), await orders()]).toEqual([{ completed: 2, failed: 0, waiting: 8 }, 4]);
  });

  test('lets another process finish the backlog', async () => {
    await terminate(await startBusy());
    const next = await service.start();
    await until(async () => jobs().completed === 10);
    await terminate(next);
    expect(await service.db.column('select units from stock')).toEqual([90, 90]);
  });

  test('lets a handler whose client has hung up take all its steps', async () => {
    const instance = await service.start();
    await service.db.hold('lock table stock');
    const client = request(instance.url, { method: 'POST', headers: { 'content-type': 'application/json' } });
    client.on('error', () => {}).end(JSON.stringify({ action: 'placeAll', values: [BACKLOG.flat()] }));
    await service.db.untilWaiters(1);
    client.destroy();
    await terminate(instance);
    expect(await orders()).toBe(20);
  });

  test.each(['express', 'fastify'])('on %s, does the work that the last request queues', async (platform) => {
    const { instance, answered } = await startWithLateRequest(platform);
    await terminate(instance);
    expect([await answered, await balances()]).toEqual(['done', [3, 1]]);
  });

  test.each([
    ['in beforeApplicationShutdown', 'early'],
    ['in a request-scoped class', 'scoped'],
  ])('misses that work %s', async (_where, variant) => {
    const { instance, answered } = await startWithLateRequest(variant);
    await terminateWithoutWaiting(instance);
    expect([await answered, await balances()]).toEqual(['done', [0, 1]]);
  });
});

describe("the production page's shutdown, with Nest 12 and a busy keep-alive connection", () => {
  const { service, balances } = useShutdown('current');

  /** Keeps one connection busy across the signal, and gives the answer to the next request on it. */
  async function answerAfterSignal(...args: string[]) {
    const instance = await service.start(...args);
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const send = (action: string, ...values: unknown[]) =>
      new Promise((resolve, reject) => {
        const options = { method: 'POST', agent, headers: { 'content-type': 'application/json' } };
        request(instance.url, options, (response) =>
          resolve([response.resume().statusCode, response.headers.connection]),
        )
          .on('error', reject)
          .end(JSON.stringify({ action, values }));
      });
    const answers = Promise.all([send('depositLate'), send('placeAll', [])]);
    await until(async () => (await balances())[1] === 1);
    await instance.ask('terminate');
    const [, answer] = await answers;
    agent.destroy();
    await instance.leave();
    return answer;
  }

  test('goes on serving that connection', async () => {
    expect(await answerAfterSignal()).toEqual([201, 'keep-alive']);
  });

  test('closes it with return503OnClosing', async () => {
    expect(await answerAfterSignal('503')).toEqual([503, 'close']);
  });
});

describe("the production page's shutdown, with Nest 10", () => {
  beforeAll(() => install(host('nest10-database')));
  const { jobs, terminate, terminateWithoutWaiting, startBusy, orders } = useShutdown('nest10-database');

  test('comes too late in onApplicationShutdown, so the running jobs fail', async () => {
    await terminateWithoutWaiting(await startBusy());
    expect(jobs()).toMatchObject({ completed: 0, failed: 2 });
  });

  test('ends the running jobs whole in beforeApplicationShutdown', async () => {
    await terminate(await startBusy('early'));
    expect([jobs(), await orders()]).toEqual([{ completed: 2, failed: 0, waiting: 8 }, 4]);
  });
});

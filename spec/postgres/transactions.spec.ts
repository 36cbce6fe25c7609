// A queue and an eviction beside a transaction, on the bare driver, where a test can act just before the commit.
import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter, once } from 'node:events';
import { Pool, type PoolClient } from 'pg';
import { Cached, createQueue } from 'biwrap/decorators';
import { startPostgres } from './server';

let postgres: Awaited<ReturnType<typeof startPostgres>>;
let pool: Pool;
beforeAll(async () => {
  postgres = await startPostgres();
  pool = new Pool({ ...postgres.connection, max: 5 });
  await pool.query('create table accounts (balance int); insert into accounts values (0)');
});
beforeEach(() => pool.query('update accounts set balance = 0'));
afterAll(async () => {
  await pool.end();
  await postgres.stop();
});

const current = new AsyncLocalStorage<PoolClient>();
const query = (sql: string, ...values: unknown[]) => (current.getStore() ?? pool).query(sql, values);
const balance = async () => (await query('select balance from accounts')).rows[0].balance;
const deposit = async () => void (await query('update accounts set balance = $1', (await balance()) + 1));

const transactional =
  (work: () => Promise<unknown>, beforeCommit = async (): Promise<unknown> => undefined) =>
  async () => {
    const client = await pool.connect();
    await client.query('begin');
    await current.run(client, work);
    await beforeCommit();
    await client.query('commit');
    client.release();
  };

test('with a queue above the transaction, 50 deposits give 50', async () => {
  const add = createQueue().Queued(transactional(deposit));
  await Promise.all(Array.from({ length: 50 }, () => add()));
  expect(await balance()).toBe(50);
});

test('with a queue beneath it, the next call reads before the commit, and an update is lost', async () => {
  const reads = new EventEmitter();
  const bothHaveRead = once(reads, '2');
  let count = 0;
  const queued = createQueue().Queued(async () => {
    const before = await balance();
    reads.emit(String(++count));
    await query('update accounts set balance = $1', before + 1);
  });
  const add = transactional(queued, () => bothHaveRead);
  await Promise.all([add(), add()]);
  expect(await balance()).toBe(1);
});

test.each([
  ['before the commit lets another request cache the old row again', true, 0],
  ['after the commit leaves nothing stale', false, 1],
])('an eviction %s', async (_when, isEarly, expected) => {
  const cached = Cached(balance, 'balance', { store: new Map(), tags: ['all'] });
  const evict = () => Cached.evictTag(cached, 'all');
  await transactional(
    () => deposit().then(isEarly ? evict : undefined),
    () => cached(),
  )();
  if (!isEarly) await evict();
  expect(await cached()).toBe(expected);
});

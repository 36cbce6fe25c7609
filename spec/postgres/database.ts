import { Pool } from 'pg';
import { read } from '../support/doc-blocks';
import { until } from '../redis/processes';
import { startPostgres } from './server';

const TABLES = `
  drop schema public cascade;
  create schema public;
  ${read('docs/production.md')
    .match(/(?<=```sql\n)[^`]*/g)!
    .join('')}
  insert into accounts values (1, 0), (2, 0);
  insert into stock values ('tea', 100), ('jam', 100);
  insert into prices values ('north', 'tea', 1), ('south', 'tea', 7);
  create table notes (text text primary key);`;

export type Database = Awaited<ReturnType<typeof startDatabase>>;

/** A server with the production page's tables, and a test's own connections to it. */
export async function startDatabase() {
  const { connection, stop } = await startPostgres();
  const pool = new Pool(connection);
  const releases: (() => Promise<void>)[] = [];

  /** The first column of each row. */
  const column = async (text: string) => (await pool.query({ text, rowMode: 'array' })).rows.map(([v]) => v);
  const waiters = async () => (await column('select count(*)::int from pg_locks where not granted'))[0];
  const releaseAll = async () => void (await Promise.all(releases.splice(0).map((release) => release())));

  return {
    url: `postgres://postgres@${encodeURIComponent(connection.host)}:${connection.port}/postgres`,
    column,
    waiters,
    untilWaiters: (count: number) => until(async () => (await waiters()) === count),
    /** Runs `sql` in a transaction that stays open until `release`, so that a test can stop a call at a lock. */
    async hold(sql: string) {
      const client = await pool.connect();
      releases.push(() => client.query('commit').then(() => client.release()));
      await client.query(`begin; ${sql}`);
    },
    release: releaseAll,
    reset: () => releaseAll().then(() => pool.query(TABLES)),
    async stop() {
      await releaseAll();
      await pool.end();
      await stop();
    },
  };
}

/** The statement with which the page's aspect locks a key. */
export const lockOn = (key: number) => `select pg_advisory_xact_lock(hashtextextended('${key}', 0));`;

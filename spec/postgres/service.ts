import { join } from 'node:path';
import { killAll, type Redis, startProgram, startRedis } from '../redis/processes';
import { blocksOf, filesOf } from '../support/doc-blocks';
import { host, workspace, write } from '../support/projects';
import { compileSharing } from '../support/shared-compiler';
import { type Database, startDatabase } from './database';

export const NESTS = [
  [12, 'current'],
  [11, 'previous'],
] as const;

const BLOCKS = [
  ...blocksOf('docs/production.md'),
  ...blocksOf('docs/cached.md').filter(({ name }) => name === 'cached-RedisCache'),
];

const programAt = (name: string) => join(__dirname, `programs/${name}.ts`);

export type Instance = Awaited<ReturnType<ReturnType<typeof useService>['start']>>;

/**
 * Gives the enclosing `describe` a Postgres, a Redis, and a program that is built on the production page's blocks. Each
 * test finds the tables and Redis as new.
 */
export function useService(hostName: string, program: string, { sources = [] as string[], files = {} } = {}) {
  beforeAll(async () => {
    const programs = [program, 'instance', 'gate'].map(programAt);
    const directory = workspace(host(hostName), `production-${program}`, ...programs, ...sources);
    service.project = compileSharing(write(directory, { ...filesOf(BLOCKS), ...files }), {
      noImplicitAny: false,
    });
    service.db = await startDatabase();
    service.redis = await startRedis(directory);
    service.env = { DATABASE_URL: service.db.url, REDIS_URL: service.redis.url };
  });
  beforeEach(async () => {
    await service.db.reset();
    service.redis.command('flushall');
  });
  afterAll(async () => {
    await killAll();
    await service.db?.stop();
  });

  /** Starts the program as one more process. */
  async function start(...args: string[]) {
    const env = { ...process.env, ...service.env };
    const { ask, leave } = startProgram(join(service.project, `${program}.js`), args, { env });
    const url = await ask('url');

    /** Runs one of the program's actions in an HTTP request, and gives its result or its error's message. */
    async function call(action: string, ...values: unknown[]): Promise<any> {
      const headers = { 'content-type': 'application/json', connection: 'close' };
      const body = JSON.stringify({ action, values });
      return (await (await fetch(url, { method: 'POST', headers, body })).json()).outcome;
    }
    return { url, call, ask, leave };
  }

  const service = {
    project: '',
    env: {},
    db: undefined as unknown as Database,
    redis: undefined as unknown as Redis,
    start,
  };
  return service;
}

export const times = <T>(count: number, action: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, index) => action(index)));

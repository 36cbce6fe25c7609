// Serves the module of the Cached page, beside an entity that has a password hash. Each message names an action.
import type KeyvRedis from '@keyv/redis';
import { ClassSerializerInterceptor, Controller, Get, Module, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Cached } from 'biwrap/decorators';
import { Exclude, plainToInstance } from 'class-transformer';
import { Products, ProductsModule, ProductTable, RedisCache } from './cached-RedisCache.js';

if (!process.env.REDIS_URL) throw new Error('Without REDIS_URL, the block would use the default server.');

const printed = {
  warnings: [] as string[],
  errors: [] as string[],
  logged: [] as string[],
  cacheFailures: [] as string[],
};
console.warn = (...parts) => printed.warnings.push(parts.join(' '));
console.error = (...parts) => printed.errors.push(parts.join(' '));

let reads = 0;

class User {
  name!: string;
  @Exclude() passwordHash!: string;
}

function readUser() {
  reads++;
  return Object.assign(new User(), { name: 'guest', passwordHash: 'the-hash' });
}

@Controller('users')
@UseInterceptors(ClassSerializerInterceptor)
class Users {
  @Get('revived')
  @Cached('users', { store: () => store, revive: (data: object) => plainToInstance(User, data) })
  async revived() {
    return readUser();
  }

  @Get('plain')
  @Cached('users', { store: () => store })
  async plain() {
    return readUser();
  }
}

@Module({ imports: [ProductsModule], controllers: [Users] })
class App {}

const logger = {
  log() {},
  warn: (message: string) => printed.cacheFailures.push(message),
  error: (message: string) => printed.logged.push(message),
};
const app = await NestFactory.create(App, { logger });
const store: RedisCache['store'] = app.get(RedisCache).store;
const redis = store.store as unknown as KeyvRedis<unknown>;
await app.init();
const isConnected = () => 'isReady' in redis.client && redis.client.isReady;
const wasConnectedAtStart = isConnected();
await app.listen(0, '127.0.0.1');

const table = app.get(ProductTable);
const read = table.read.bind(table);
const readIds: string[] = [];
table.read = (id) => (reads++, readIds.push(id), read(id));

const crowdOf = (size: number) =>
  Array.from({ length: size }, (_, id) => app.get(Products).find(`crowd-${id}`));

const ACTIONS = {
  url: () => app.getUrl(),
  reads: () => reads,
  printed: () => printed,
  wasConnectedAtStart: () => wasConnectedAtStart,
  isConnected,
  /** Says whether Redis answered, and so has answered all that was sent before. */
  ping: () =>
    redis
      .getClient()
      .then((client) => (client as { ping(): Promise<string> }).ping())
      .then(Boolean, () => false),
  revivedFields: async () => Object.entries(await app.get(Users).revived()).filter(([, value]) => value),
  /** Gives the errors of that many overlapping calls, each once. */
  async crowd(size: number) {
    printed.cacheFailures = [];
    await Promise.all(crowdOf(size));
    return [...new Set(printed.cacheFailures)];
  },
  async isHitBehindCrowd(size: number) {
    readIds.length = 0;
    await Promise.all([...crowdOf(size), app.get(Products).find('1')]);
    return !readIds.includes('1');
  },
};

process.on('message', async ([action, argument]: [keyof typeof ACTIONS, never]) => {
  process.send!({ value: await ACTIONS[action](argument) });
});
// The process then ends only if the app has left nothing open.
process.on('disconnect', () => app.close());

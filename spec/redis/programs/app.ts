// Serves the first block of the Cached page, beside an entity that has a password hash. Each message names an action.
import { ClassSerializerInterceptor, Controller, Get, Module, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Cached } from 'biwrap/decorators';
import { Exclude, plainToInstance } from 'class-transformer';
import { Products, ProductsModule, ProductTable, RedisCache } from './cached-RedisCache.js';

if (!process.env.REDIS_URL) throw new Error('Without REDIS_URL, the block would use the default server.');

const printed = { warnings: [] as string[], errors: [] as string[], logged: [] as string[] };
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

const logger = { log() {}, warn() {}, error: (message: string) => printed.logged.push(message) };
const app = await NestFactory.create(App, { logger });
const store: RedisCache['store'] = app.get(RedisCache).store;
await app.init();
const wasConnectedAtStart = store.store.client.isReady;
await app.listen(0, '127.0.0.1');

const table = app.get(ProductTable);
const read = table.read.bind(table);
table.read = (id) => (reads++, read(id));

const ACTIONS = {
  url: () => app.getUrl(),
  reads: () => reads,
  printed: () => printed,
  wasConnectedAtStart: () => wasConnectedAtStart,
  isConnected: () => store.store.client.isReady,
  revivedFields: async () => Object.entries(await app.get(Users).revived()).filter(([, value]) => value),
  /** Gives the errors of that many overlapping calls, each once. */
  async crowd(size: number) {
    printed.errors = [];
    await Promise.all(Array.from({ length: size }, (_, id) => app.get(Products).find(`crowd-${id}`)));
    return [...new Set(printed.errors)];
  },
};

process.on('message', async ([action, argument]: [keyof typeof ACTIONS, never]) => {
  process.send!({ value: await ACTIONS[action](argument) });
});
// The process then ends only if the app has left nothing open.
process.on('disconnect', () => app.close());

// Drives the blocks of the Cached page.
import assert from 'node:assert/strict';
import { CacheModule } from '@nestjs/cache-manager';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Prices, PriceTable } from './cached-Prices.js';
import { Bans } from './cached-store.js';
import { check } from './check.js';

const contextOf = (Root) => NestFactory.createApplicationContext(Root, { logger: false });

check('Prices are cached until they are changed or forgotten', async () => {
  let [price, reads] = [3, 0];
  const table: PriceTable = {
    read: async () => (reads++, price),
    write: async (_tenant, _item, next) => void (price = next),
  };
  @Module({
    imports: [CacheModule.register()],
    providers: [Prices, { provide: PriceTable, useValue: table }],
  })
  class Shop {}
  const prices = (await contextOf(Shop)).get(Prices);
  const seen: string[] = [];
  for (const step of [
    () => {},
    () => {},
    () => prices.change('shop', 'tea', 4),
    () => prices.forget('shop'),
  ]) {
    await step();
    seen.push(`${await prices.of('shop', 'tea')} after ${reads}`);
  }
  assert.deepEqual(seen, ['3 after 1', '3 after 1', '4 after 2', '4 after 3']);
});

check('superjson keeps a Set, and all the rest that JSON empties', async () => {
  const values: any[] = [
    'guest',
    new Map([[1, NaN]]),
    new Error('kept'),
    -Infinity,
    new Date(5),
    [undefined],
  ];
  await new Bans(async () => values).users();
  const hit = [...(await new Bans(() => assert.fail('a miss')).users())];
  assert.deepEqual(hit.with(2, String(hit[2])), values.with(2, 'Error: kept'));
});

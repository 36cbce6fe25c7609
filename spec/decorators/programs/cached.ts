import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { Controller, Get, Query, ValidationPipe } from '@nestjs/common';
import { Cached } from 'biwrap/decorators';
import { createCache } from 'cache-manager';
import { Type } from 'class-transformer';
import { IsInt, IsOptional } from 'class-validator';
import { Cluster, Redis } from 'ioredis';
import Keyv from 'keyv';
import { createClient } from 'redis';
import { check } from './check.js';
import { serve } from './serve.js';

check('a DTO from ValidationPipe is a key', async () => {
  class Search {
    @Type(() => Number) @IsInt() page: number = 1;
    @IsOptional() text?: string;
  }
  let runs = 0;
  @Controller()
  class Books {
    @Get() @Cached('books', { store: new Keyv() }) async list(
      @Query(new ValidationPipe({ transform: true })) search: Search,
    ) {
      return `page ${search.page}, run ${++runs}`;
    }
  }
  const answers = await serve([Books], async (call) => [
    await call('/?page=2'),
    await call('/?page=2'),
    await call('/'),
  ]);
  assert.deepEqual(answers.map(String), ['200,page 2, run 1', '200,page 2, run 1', '200,page 1, run 2']);
});

check('a Redis client as the store is told that it needs Keyv', async () => {
  // None of them connects.
  for (const store of [
    new Redis({ lazyConnect: true }),
    new Cluster([], { lazyConnect: true }),
    createClient(),
  ] as any[]) {
    assert.throws(() => Cached(async () => 1, 'direct', { store }), {
      code: 'INVALID_OPTION',
      message: /needs Keyv/,
    });
    const told: unknown[] = [];
    assert.equal(
      await Cached(async () => 1, 'found', { store: () => store, onError: (error) => told.push(error) })(),
      1,
    );
    assert.match(String(told), /needs Keyv/);
  }
});

check("with cache-manager's nonBlocking, evict resolves before the result is gone", async () => {
  const entries = new Map();
  const remove = (key) => new Promise((resolve) => setTimeout(() => resolve(entries.delete(key)), 20));
  const adapter: any = {
    get: (key) => entries.get(key),
    set: (key, value) => entries.set(key, value),
    delete: remove,
    clear() {},
  };
  let runs = 0;
  const load = Cached(async () => ++runs, 'load', {
    store: createCache({ stores: [new Keyv(adapter)], nonBlocking: true }),
  });
  await load();
  await new Promise(setImmediate);
  await Cached.evict(load, undefined);
  assert.equal(await load(), 1);
});

check('large arguments are refused or cached within a heap of 256 MB', () => {
  const source = `
    import { Cached } from 'biwrap/decorators';
    const load = Cached(async () => 'ran', 'large', { store: new Map() });
    const nested = (depth, leaf) => Array.from({ length: depth }).reduce((inner) => ({ inner, more: 1 }), leaf);
    for (const make of [
      () => Buffer.alloc(10e6), () => ({ file: new Float64Array(10e6) }), () => new ArrayBuffer(10e6), () => nested(100_000, 1),
      () => 'é'.repeat(10e6), () => nested(2400, 'x'.repeat(10e6)), () => Array.from({ length: 200_000 }, (_, id) => ({ id })),
    ]) console.log(await load(make()).catch((error) => error.code + /Pass "key"/.test(error.message)));`;
  const printed = execFileSync(process.execPath, [
    '--max-old-space-size=256',
    '--input-type=module',
    '-e',
    source,
  ]);
  assert.deepEqual(String(printed).trim().split('\n'), [
    ...Array(4).fill('MISSING_OPTIONtrue'),
    ...Array(3).fill('ran'),
  ]);
});

check('a key of 30 levels of one object twice is refused in a small heap', () => {
  const source = `
    import { Cached } from 'biwrap/decorators';
    let query = {};
    for (let level = 0; level < 30; level++) query = { a: query, b: query };
    await Cached(async () => 'ran', 'find', { store: new Map() })(query).catch(({ code }) => console.log(code));`;
  const printed = execFileSync(process.execPath, [
    '--max-old-space-size=32',
    '--input-type=module',
    '-e',
    source,
  ]);
  assert.equal(String(printed).trim(), 'INVALID_OPTION');
});

check('a key in which no object repeats is taken, though it is longer than repeats may be', async () => {
  const text = 'x'.repeat(1e6);
  const rows = Array.from({ length: 66 }, () => ({ text }));
  assert.equal(await Cached(async (_rows: unknown) => 'ran', 'find', { store: new Map() })(rows), 'ran');
});

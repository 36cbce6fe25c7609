// Drives the blocks of the Cached page, and checks its limits. spec/redis runs the blocks that need Redis.
import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { CACHE_MANAGER, CacheModule } from '@nestjs/cache-manager';
import { Test } from '@nestjs/testing';
import { Cached, type CachedOptions, Dedupe, Memoize } from 'biwrap/decorators';
import { plainToInstance, Type } from 'class-transformer';
import Keyv from 'keyv';
import { Product, Products, ProductsModule, ProductTable, RedisCache } from './cached-RedisCache.js';
import { Bans, store as superjsonStore } from './cached-store.js';
import { check } from './check.js';

async function productsOn(store: object) {
  const module = await Test.createTestingModule({ imports: [ProductsModule] })
    .overrideProvider(RedisCache)
    .useValue({ store })
    .compile();
  return { products: module.get(Products), table: module.get(ProductTable) };
}

async function nestsDefaultStore() {
  const module = await Test.createTestingModule({ imports: [CacheModule.register()] }).compile();
  return module.get(CACHE_MANAGER);
}

for (const [name, makeStore] of Object.entries({ Keyv: () => new Keyv(), CacheModule: nestsDefaultStore })) {
  check(`on ${name}, a Product is cached whole until it is renamed`, async () => {
    const { products, table } = await productsOn(await makeStore());
    const miss = await products.find('1');
    await table.write('1', 'Unseen');
    const hit = await products.find('1');
    assert.ok(hit instanceof Product);
    assert.deepEqual(hit, miss);

    await products.rename('1', 'Mate');
    assert.equal((await products.find('1')).name, 'Mate');
  });
}

/** The second call's result. */
async function hitOf<Result>(result: Result, options: Omit<CachedOptions, 'name'>) {
  let runs = 0;
  const load = Cached(
    async function load() {
      runs++;
      return result;
    },
    { name: 'hits', ...options },
  );
  await load();
  const hit = await load();
  assert.equal(runs, 1);
  return hit;
}

check("a Map and CacheModule's default store give back the very object, and Keyv doesn't", async () => {
  const result = { id: 1 };
  assert.equal(await hitOf(result, { store: new Map() }), result);
  assert.equal(await hitOf(result, { store: await nestsDefaultStore() }), result);
  assert.notEqual(await hitOf(result, { store: new Keyv() }), result);
});

check('a list of tags fits CachedOptions, and optionsOf gives it back with the type of a function', () => {
  const options: CachedOptions<string[]> = { name: 'prices', store: new Keyv(), tags: ['prices'] };
  class Prices {
    @Cached(options)
    async of() {}
  }
  const tags: ((...args: unknown[]) => readonly string[]) | undefined = Cached.optionsOf(Prices, 'of')?.tags;
  assert.deepEqual(tags, ['prices']);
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

check(
  'superjson loses a date inside an instance, and plainToInstance rebuilds it only with Type',
  async () => {
    class Order {
      @Type(() => Date) placed = new Date(5);
      sent = new Date(5);
    }
    const revive = (data: object) => plainToInstance(Order, data);
    const hit = await hitOf(new Order(), { store: superjsonStore, revive });
    assert.deepEqual(hit.placed, new Date(5));
    assert.equal(hit.sent, new Date(5).toJSON());
  },
);

check('Memoize beneath Cached hands back a result from before an eviction', async () => {
  let price = 3;
  class Prices {
    @Cached('prices', { store: new Keyv(), tags: ['prices'] })
    @Memoize
    async of() {
      return price;
    }
  }
  const prices = new Prices();
  await prices.of();
  price = 4;
  await Cached.evictTag(prices, 'prices');
  assert.equal(await prices.of(), 3);
});

check('Dedupe beneath Cached hands back a run from before an eviction, and Cached stores it', async () => {
  let price = 3;
  let hasAsked: () => void;
  let finish: () => void;
  const asked = () => new Promise<void>((resolve) => (hasAsked = resolve));
  const finished = new Promise<void>((resolve) => (finish = resolve));
  class Prices {
    @Cached('prices', { store: new Keyv(), tags: ['prices'] })
    of() {
      hasAsked();
      return this.read();
    }
    @Dedupe
    async read() {
      const seen = price;
      await finished;
      return seen;
    }
  }
  const prices = new Prices();
  const before = prices.of();
  await asked();
  price = 4;
  await Cached.evictTag(prices, 'prices');
  const after = prices.of();
  await asked();
  finish!();
  await Promise.all([before, after]);
  assert.equal(await prices.of(), 3);
});

/** One release of a service, which says of each call whether it was a hit. */
function release(store: Keyv, search: object) {
  let runs = 0;
  class Catalog {
    @Cached('catalog', { store, tags: ['catalog'] })
    async find(_search: object) {
      return ++runs;
    }
  }
  const catalog = new Catalog();
  return {
    evict: () => Cached.evict(catalog, 'find', search),
    evictTag: () => Cached.evictTag(catalog, 'catalog'),
    async call() {
      const before = runs;
      await catalog.find(search);
      return runs === before ? 'hit' : 'miss';
    },
  };
}

const OldSearch = class Search {
  page = 1;
};

check("two releases with different texts of a keyed class overwrite each other's results", async () => {
  const NewSearch = class Search {
    page = 2 - 1;
  };
  const store = new Keyv();
  const [older, newer] = [release(store, new OldSearch()), release(store, new NewSearch())];
  const calls: string[] = [];
  for (const each of [older, older, newer, older, newer, newer]) calls.push(await each.call());
  assert.deepEqual(calls, ['miss', 'hit', 'miss', 'miss', 'miss', 'hit']);
});

check("a DTO's new optional field changes its key, so only evictTag reaches the other release", async () => {
  const NewSearch = class Search {
    page = 1;
    sort?: string;
  };
  const store = new Keyv();
  const [older, newer] = [release(store, new OldSearch()), release(store, new NewSearch())];
  await older.call();
  await newer.evict();
  assert.equal(await older.call(), 'hit');
  await newer.evictTag();
  assert.equal(await older.call(), 'miss');
});

check('Keyv with emitErrors: false makes a refused delete look done', async () => {
  const refusing = (emitErrors: boolean) => {
    const store = Object.assign(new Map(), { delete: () => Promise.reject(new Error('refused')) });
    return release(new Keyv({ store, emitErrors }), {});
  };
  await assert.rejects(refusing(true).evictTag(), /refused/);

  const silent = refusing(false);
  await silent.call();
  await silent.evictTag();
  assert.equal(await silent.call(), 'hit');
});

check("nothing is cached if a custom store's get rejects for a missing key", async () => {
  async function keptBy(forMissingKey: () => Promise<undefined>) {
    const entries = new Map<string, object>();
    const store = {
      get: async (key: string) => entries.get(key) ?? forMissingKey(),
      set: async (key: string, value: object) => void entries.set(key, value),
      delete: async (key: string) => entries.delete(key),
    };
    await Cached(async function load() {}, { name: 'custom', store, onError() {} })();
    return entries.size;
  }
  assert.equal(await keptBy(() => Promise.reject(new Error('no such key'))), 0);
  assert.equal(await keptBy(async () => undefined), 1);
});

check("the page's ttlFor keeps a token that is still good, and no token that has expired", async () => {
  type Token = { expiresAt: number };
  let runs = 0;
  class Tokens {
    @Cached('tokens', { store: new Keyv(), ttlFor: (token: Token) => token.expiresAt - Date.now() })
    async lasting(ms: number): Promise<Token> {
      runs++;
      return { expiresAt: Date.now() + ms };
    }
  }
  const runsSoFar: number[] = [];
  for (const ms of [3_600_000, 3_600_000, -1, -1])
    runsSoFar.push(await new Tokens().lasting(ms).then(() => runs));
  assert.deepEqual(runsSoFar, [1, 1, 2, 3]);
});

check('a ttlFor that gives Infinity keeps nothing, and onError is told', async () => {
  const store = new Map();
  const errors: unknown[] = [];
  const onError = (error: unknown) => void errors.push(error);
  await Cached(async function load() {}, { name: 'lasting', store, ttlFor: () => Infinity, onError })();
  assert.equal(store.size, 0);
  assert.match(errors.join(), /"ttlFor" must return/);
});

check('a ttlFor that gives a hundred years keeps the result', async () =>
  assert.equal(await hitOf('kept', { store: new Keyv(), ttlFor: () => 100 * 365 * 86_400_000 }), 'kept'),
);

/** The first write of a result times out, and lands after `evict`. Gives the results before and after the store confirms it. */
async function aroundLateWrite(evict: (price: () => Promise<number>) => Promise<void>) {
  const entries = new Map<string, object>();
  let late: { land(): void; confirm(): void } | undefined;
  const store = {
    get: (key: string) => entries.get(key),
    delete: (key: string) => entries.delete(key),
    set(key: string, value: object) {
      if (late || key.includes(':tag:')) return entries.set(key, value);
      return new Promise<void>((confirm) => (late = { land: () => entries.set(key, value), confirm }));
    },
  };
  let cents = 3;
  const price = Cached(
    async function price() {
      return cents;
    },
    { name: 'late', store, tags: ['prices'], storeTimeoutMs: 10, onError() {} },
  );
  await price();
  cents = 4;
  await evict(price);
  late!.land();
  const meanwhile = await price();
  late!.confirm();
  await new Promise(setImmediate);
  return [meanwhile, await price()];
}

check('a write that timed out can be read for a moment after evict', async () =>
  assert.deepEqual(await aroundLateWrite((price) => Cached.evict(price, undefined)), [3, 4]),
);

check('a write that timed out is never read after evictTag', async () =>
  assert.deepEqual(await aroundLateWrite((price) => Cached.evictTag(price, 'prices')), [4, 4]),
);

check("node:test's clock reaches storeTimeoutMs at the fourth tick", async () => {
  const store = { get: () => new Promise(() => {}), set() {}, delete() {} };
  let hasEnded = false;
  const endedAfterTick: boolean[] = [];
  mock.timers.enable({ apis: ['setTimeout'] });
  try {
    const load = Cached(async function load() {}, { name: 'hung', store, storeTimeoutMs: 200, onError() {} });
    void load().then(() => (hasEnded = true));
    await new Promise(setImmediate);
    for (let ticks = 0; ticks < 4; ticks++) {
      mock.timers.tick(200);
      await new Promise(setImmediate);
      endedAfterTick.push(hasEnded);
    }
  } finally {
    mock.timers.reset();
  }
  assert.deepEqual(endedAfterTick, [false, false, false, true]);
});

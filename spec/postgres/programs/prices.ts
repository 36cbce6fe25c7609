// The production page's prices, and the same method without `bypass`.
import { Injectable } from '@nestjs/common';
import { Cached } from 'biwrap/decorators';
import { ProductsModule } from './cached-RedisCache.js';
import { gate } from './gate.js';
import { runInstance } from './instance.js';
import { Prices, TenantCached, TenantService } from './production-TenantService.js';

const POOL_SIZE = 10;

@Injectable()
class Careless extends TenantService {
  @Cached('careless', { store: (self: Careless) => self.cache.store, ttlMs: 60_000, storeTimeoutMs: 200 })
  async of(item: string) {
    const sql = "select cents from prices where tenant = 'north' and item = $1";
    return (await this.txHost.tx.query(sql, [item]))[0].cents as number;
  }
}

/** Unlike the page's method, this one doesn't ask for the tenant itself. */
@Injectable()
class Reports extends TenantService {
  @TenantCached('reports') async of() {
    return 'a report';
  }
}

function defineWithOwnKey() {
  class Leaky extends TenantService {
    // @ts-expect-error: the compiler refuses it too.
    @TenantCached('leaky', { key: (id: string) => id, tags: ['all'] }) async of(id: string) {}
  }
}

await runInstance({
  imports: [ProductsModule],
  providers: [Prices, Careless, Reports],
  actions(app) {
    const prices = app.get(Prices);
    const readers = { prices, careless: app.get(Careless) };
    const { txHost } = prices;
    const { master: pool } = txHost.tx.connection.driver as any;
    const messageOf = (error: Error) => error.message;

    const actions = {
      of: (reader = 'prices') => readers[reader].of('tea'),
      change: (cents) => prices.change('tea', cents),
      changeInTransaction: (cents) => txHost.withTransaction(() => prices.change('tea', cents)),
      reportInTransaction: () => txHost.withTransaction(() => app.get(Reports).of()),
      defineWithOwnKey,
      readAndRollBack: (reader) =>
        txHost.withTransaction(async () => {
          await txHost.tx.query('update prices set cents = 9');
          throw new Error(`saw ${await readers[reader].of('tea')}`);
        }),
      /** Transactions take every connection, a plain read waits for one, and the transactions then read too. */
      async readWithFullPool(reader) {
        const read = () => readers[reader].of('tea').catch(messageOf);
        const plainReadWaits = gate();
        const begun = Array.from({ length: POOL_SIZE }, gate);
        const inside = begun.map(({ open }) =>
          txHost.withTransaction(() => (open(), plainReadWaits.opened.then(read))),
        );
        await Promise.all(begun.map(({ opened }) => opened));
        const plain = read();
        while (pool.waitingCount === 0) await new Promise(setImmediate);
        plainReadWaits.open();
        return [...new Set(await Promise.all([plain, ...inside]))];
      },
    };
    const { cls } = prices;
    const readAs = (tenant: string) => (cls.set('tenant', tenant), prices.of('tea'));
    return {
      forEachTenant: (hasOwnRun) =>
        Promise.all(
          ['north', 'south'].map((tenant) => (hasOwnRun ? cls.run(() => readAs(tenant)) : readAs(tenant))),
        ),
      as(tenant, action, ...values) {
        cls.set('tenant', tenant);
        return actions[action](...values);
      },
    };
  },
});

import { until } from '../redis/processes';
import { type Instance, NESTS, useService } from './service';

describe.each(NESTS)("the production page's cache, in two processes of Nest %i", (_version, host) => {
  const service = useService(host, 'prices');
  let one: Instance, two: Instance;
  beforeAll(async () => void ([one, two] = await Promise.all([service.start(), service.start()])));

  /** Reads until the result is in Redis. On a busy machine, the block's `storeTimeoutMs` may skip a write. */
  async function cache(tenant: string, instance = one) {
    const before = service.redis.keysLike(':prices:').length;
    await until(async () => {
      await instance.call('as', tenant, 'of');
      return service.redis.keysLike(':prices:').length > before;
    });
  }
  const changeBehindCache = () => service.db.column('update prices set cents = 404');

  test("one process gets the other's result", async () => {
    await cache('north');
    await changeBehindCache();
    expect(await two.call('as', 'north', 'of')).toBe(1);
  });

  test("a tenant doesn't get another's result", async () => {
    await cache('north');
    expect(await two.call('as', 'south', 'of')).toBe(7);
  });

  test("a tenant doesn't join another's run", async () => {
    await service.db.hold('lock table prices');
    const outcomes = Promise.all(['north', 'south'].map((tenant) => one.call('as', tenant, 'of')));
    await service.db.untilWaiters(2);
    await service.db.release();
    expect(await outcomes).toEqual([1, 7]);
  });

  test('overlapping calls for two tenants are right with a cls.run for each', async () => {
    expect(await one.call('forEachTenant', true)).toEqual([1, 7]);
  });

  test("without it, both get the last tenant's price, which is not kept for the first", async () => {
    expect([await one.call('forEachTenant', false), await two.call('as', 'north', 'of')]).toEqual([
      [7, 7],
      1,
    ]);
  });

  test.each(['of', 'change', 'reportInTransaction'])(
    '%s refuses a call that has no tenant',
    async (action) => {
      await cache('north');
      expect(await one.call('as', null, action)).toBe('This call has no tenant.');
    },
  );

  test("a method can't replace the tenant's key and tags with its own", async () => {
    expect(await one.call('as', 'north', 'defineWithOwnKey')).toMatch(/^@Cached on Leaky.of: invalid option/);
  });

  test('a change in one process evicts for the other', async () => {
    await cache('north');
    await two.call('as', 'north', 'change', 2);
    expect(await one.call('as', 'north', 'of')).toBe(2);
  });

  test("a change leaves another tenant's results", async () => {
    await cache('south');
    await changeBehindCache();
    await two.call('as', 'north', 'change', 2);
    expect(await one.call('as', 'south', 'of')).toBe(7);
  });

  test('the old price is evicted even if it was cached just before the commit', async () => {
    // A deferred trigger runs in the commit, which so waits for the test.
    await service.db.column(`create function wait() returns trigger language plpgsql
      as 'begin perform pg_advisory_xact_lock(0); return null; end'`);
    await service.db.column(`create constraint trigger wait after update on prices initially deferred
      for each row execute function wait()`);
    await service.db.hold('select pg_advisory_xact_lock(0)');
    const changed = one.call('as', 'north', 'change', 2);
    await service.db.untilWaiters(1);
    await cache('north', two);
    await service.db.release();
    await changed;
    expect(await two.call('as', 'north', 'of')).toBe(2);
  });

  test('a change inside a transaction is refused, since it would evict before the commit', async () => {
    expect(await one.call('as', 'north', 'changeInTransaction', 2)).toMatch(/Never/i);
  });

  test('a failed eviction does not fail the change', async () => {
    service.redis.refuse('del', 'unlink');
    const outcome = await one.call('as', 'north', 'change', 2);
    service.redis.command('acl', 'setuser', 'default', '+@all');
    expect(outcome).toBe('done');
  });

  test('a transaction sees its own change, although the old price is cached', async () => {
    await cache('north');
    expect(await one.call('as', 'north', 'readAndRollBack', 'prices')).toBe('saw 9');
  });

  test.each([
    ['with bypass, a price that was rolled back is not cached', 'prices', 1],
    ['without bypass, it stays cached for everyone', 'careless', 9],
  ])('%s', async (_claim, reader, price) => {
    await one.call('as', 'north', 'readAndRollBack', reader);
    expect(await two.call('as', 'north', 'of', reader)).toBe(price);
  });

  test.each([
    ['with bypass, transactions read while a plain read waits for a connection', 'prices', 1],
    [
      'without bypass, they join that read, and all time out',
      'careless',
      'timeout exceeded when trying to connect',
    ],
  ])('%s', async (_claim, reader, outcome) => {
    expect(await one.call('as', 'north', 'readWithFullPool', reader)).toEqual([outcome]);
  });
});

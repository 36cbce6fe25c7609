import { type Instance, NESTS, times, useService } from './service';

const ORDER = { customer: 1, key: 'a', item: 'tea' };

describe.each(NESTS)('with @nestjs-cls/transactional, in two processes of Nest %i', (_version, host) => {
  const service = useService(host, 'orders');
  let one: Instance, two: Instance;
  beforeAll(async () => void ([one, two] = await Promise.all([service.start(), service.start()])));

  const sold = async () => (await service.db.column("select 100 - units from stock where item = 'tea'"))[0];
  const notes = () => service.db.column('select text from notes order by text');

  describe('an idempotency key', () => {
    test.each([
      ['once under the unique index', 'place', ORDER, 1],
      ['twice under Dedupe', 'deduped', 'a', 2],
    ])('that reaches both processes at once counts %s', async (_how, action, value, count) => {
      await service.db.hold('select from stock for update');
      const outcomes = Promise.all([one.call(action, value), two.call(action, value)]);
      await service.db.untilWaiters(2);
      await service.db.release();
      expect([await outcomes, await sold()]).toEqual([['done', 'done'], count]);
    });

    test('that is repeated later counts once', async () => {
      await one.call('place', ORDER);
      await times(10, () => two.call('place', ORDER));
      expect(await sold()).toBe(1);
    });

    test("leaves another customer's order alone", async () => {
      await one.call('place', ORDER);
      await one.call('place', { ...ORDER, customer: 2 });
      expect(await sold()).toBe(2);
    });

    test('can be used again after a rollback', async () => {
      await one.call('placeAndFail', ORDER);
      const afterRollback = await sold();
      await two.call('place', ORDER);
      expect([afterRollback, await sold()]).toEqual([0, 1]);
    });

    test('that is repeated with another item does nothing', async () => {
      await one.call('place', { ...ORDER, item: 'jam' });
      expect([await two.call('place', ORDER), await sold()]).toEqual(['done', 0]);
    });

    test.each(['gin', 'tea'])('places no order for %s, which is not in stock', async (item) => {
      await service.db.column('update stock set units = 0');
      expect(await one.call('place', { ...ORDER, item })).toMatch(/violates .* constraint/);
      expect(await service.db.column('table orders')).toHaveLength(0);
    });

    test.each([undefined, ''])('is refused if it is %p', async (key) => {
      expect(await one.call('place', { ...ORDER, key })).toMatch(/violates .* constraint/);
    });
  });

  describe('a transaction', () => {
    test('rolls back what txHost wrote, and not what a repository wrote', async () => {
      expect([await one.call('writeBothWaysAndFail'), await notes()]).toEqual(['failed', ['repository']]);
    });

    test("saves nothing after a query's error was caught, although the method succeeds", async () => {
      expect([await one.call('catchQueryError'), await notes()]).toEqual(['done', []]);
    });

    test('commits what a failed method wrote, if its error was caught', async () => {
      expect([await one.call('catchOtherError'), await notes()]).toEqual(['done', ['half']]);
    });

    test('commits without waiting for a handler that has joined it, which then fails', async () => {
      expect([await one.call('outlive', 'joining'), await notes()]).toEqual([
        expect.stringMatching(/already released/),
        [],
      ]);
    });

    test('hides its writes from a handler with RequiresNew, whose own it does not roll back', async () => {
      expect([await one.call('handleEarlyAndFail'), await notes()]).toEqual(['failed', ['handler saw 0']]);
    });

    test('is outlived by a handler with RequiresNew', async () => {
      expect([await one.call('outlive', 'apart'), await notes()]).toEqual(['done', ['handler']]);
    });
  });

  describe('Timeout', () => {
    test('above a transaction lets each late attempt commit', async () => {
      expect([await one.call('outlastAbove'), await notes()]).toEqual([
        'TimeoutError',
        ['attempt 1', 'attempt 2'],
      ]);
    });

    test('beneath a transaction rolls back the earlier write, and saves the later one', async () => {
      expect([await one.call('outlastBeneath'), await notes()]).toEqual(['TimeoutError', ['late']]);
    });
  });

  describe('Retry', () => {
    test.each(['throw', 'query'])(
      'above a transaction saves only the attempt after a failed %s',
      async (how) => {
        await one.call('retry', 'retryAbove', how);
        expect(await notes()).toEqual(['attempt 2']);
      },
    );

    test("beneath a transaction commits both attempts' writes", async () => {
      await one.call('retry', 'retryBeneath', 'throw');
      expect(await notes()).toEqual(['attempt 1', 'attempt 2']);
    });

    test("beneath a transaction cannot recover from a query's error", async () => {
      expect(await one.call('retry', 'retryBeneath', 'query')).toMatch(/transaction is aborted/);
    });

    test("counts as beneath its caller's transaction", async () => {
      await one.call('retryInCaller');
      expect(await notes()).toEqual(['attempt 1', 'attempt 2']);
    });
  });
});

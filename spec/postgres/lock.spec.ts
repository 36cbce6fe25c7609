import { until } from '../redis/processes';
import { lockOn } from './database';
import { type Instance, NESTS, times, useService } from './service';

const LOCK_TIMEOUT = 'canceling statement due to lock timeout';

describe.each(NESTS)("the production page's lock, in two processes of Nest %i", (_version, host) => {
  const service = useService(host, 'wallets');
  let one: Instance, two: Instance;
  beforeAll(async () => void ([one, two] = await Promise.all([service.start(), service.start()])));

  const balances = () => service.db.column('select balance::int from accounts order by id');
  const fund = () => service.db.column('update accounts set balance = 100');

  /** Lets the calls go on only when each waits at a lock. */
  async function meetingAt(sql: string, ...calls: (() => Promise<unknown>)[]) {
    await service.db.hold(sql);
    const outcomes = Promise.all(calls.map((call) => call()));
    await service.db.untilWaiters(calls.length);
    await service.db.release();
    return outcomes;
  }
  const inBoth = (...args: Parameters<Instance['call']>) =>
    [one, two].map((each) => () => each.call(...args));

  test('100 deposits give 100', async () => {
    await times(100, (index) => (index % 2 ? one : two).call('deposit', 1, 1));
    expect(await balances()).toEqual([100, 0]);
  });

  test('two deposits that meet are both kept', async () => {
    await meetingAt('select from accounts for update', ...inBoth('deposit', 1, 1));
    expect(await balances()).toEqual([2, 0]);
  });

  test('under a queue alone, one of the two is lost', async () => {
    await meetingAt('select from accounts for update', ...inBoth('depositUnderQueueAlone'));
    expect(await balances()).toEqual([1, 0]);
  });

  test('opposing transfers both end', async () => {
    await fund();
    await meetingAt(
      lockOn(1) + lockOn(2),
      () => one.call('transfer', 1, 2, 10),
      () => two.call('transfer', 2, 1, 3),
    );
    expect(await balances()).toEqual([93, 107]);
  });

  test('a transfer to the same account ends, and changes nothing', async () => {
    await fund();
    expect([await one.call('transfer', 1, 1, 10), await balances()]).toEqual(['done', [100, 100]]);
  });

  test('under two stacked Queued, it waits for itself until maxWaitMs', async () => {
    expect(await one.call('transferToItselfUnderTwoQueued')).toBe('TimeoutError');
  });

  test('nested calls are rolled back together', async () => {
    await fund();
    await service.db.column('alter table accounts add check (balance <= 100)');
    expect(await one.call('transfer', 1, 2, 10)).toMatch(/violates check constraint/);
    expect(await balances()).toEqual([100, 100]);
  });

  test.each([
    [404, 'There is no such account.'],
    ['02', 'Expected a positive integer.'],
  ])(
    "a transfer to %p takes no money, though its caller's transaction catches the error",
    async (to, error) => {
      await fund();
      expect([await one.call('transferAndCatch', 1, to, 10), await balances()]).toEqual([error, [100, 100]]);
    },
  );

  test('a bigint balance, which the driver would give as a string, still adds up', async () => {
    await fund();
    await service.db.column('alter table accounts alter balance type bigint');
    await one.call('deposit', 1, 1);
    expect(await balances()).toEqual([101, 100]);
  });

  test('two transfers cannot spend the same money', async () => {
    await fund();
    const outcomes = await meetingAt('select from accounts for update', ...inBoth('transfer', 1, 2, 100));
    expect(outcomes.sort()).toEqual(['The balance is too low.', 'done']);
  });

  test.each([
    ['transfer', [1, 2, -5]],
    ['transfer', [1, 2, '5']],
    ['deposit', [1, '5']],
    ['deposit', ['01', 5]],
  ])('%s refuses %j', async (action, values) => {
    await fund();
    expect(await one.call(action, ...values)).toBe('Expected a positive integer.');
    expect(await balances()).toEqual([100, 100]);
  });

  test('a call that waits too long for the lock fails', async () => {
    await service.db.hold(lockOn(1));
    expect([await one.call('deposit', 1, 1), await balances()]).toEqual([LOCK_TIMEOUT, [0, 0]]);
  });

  test.each([[[]], [[null]], [['']], [[1, {}]], [[1.5]]])('the keys %j are refused', async (keys) => {
    expect(await one.call('lock', keys)).toMatch(/needs a string or an integer/);
  });

  test("7 and '7' are one key", async () => {
    const calls = [7, '7'].map((key) => () => one.call('lock', [key]));
    expect(await meetingAt(lockOn(7), ...calls)).toEqual(['ran', 'ran']);
  });

  test("'07' is another", async () => {
    await service.db.hold(lockOn(7));
    expect(await one.call('lock', ['07'])).toBe('ran');
  });

  test.each(['REPEATABLE READ', 'SERIALIZABLE'])('the lock refuses to run at %s', async (level) => {
    expect(await one.call('lockAt', level)).toBe(`A lock needs read committed, not ${level.toLowerCase()}.`);
  });

  test.each([
    ['READ COMMITTED', 5],
    ['REPEATABLE READ', 0],
    ['SERIALIZABLE', 0],
  ])('at %s, a call that waited for a deposit of 5 reads %i', async (level, balance) => {
    const deposit = `${lockOn(1)} update accounts set balance = 5`;
    expect(await meetingAt(deposit, () => one.call('readAfterLockAt', level))).toEqual([balance]);
  });

  test('of two calls that take their keys one by one, Postgres fails one', async () => {
    // Each call reads the table between its keys, and so both have their first key before either goes on.
    const outcomes = await meetingAt(
      'lock table notes',
      () => one.call('lockInTurn', 1, 2),
      () => two.call('lockInTurn', 2, 1),
    );
    expect(outcomes.sort()).toEqual(['deadlock detected', 'ran']);
  });

  test('the lock does not keep apart two calls of one transaction', async () => {
    await one.call('addTwiceAtOnce');
    expect(await balances()).toEqual([1, 0]);
  });

  test("without a queue, one account's waiting calls take every connection", async () => {
    await service.db.hold(lockOn(1));
    const calls = times(50, () => one.call('lock', [1]));
    await until(async () => (await one.call('waitingForConnection')) === 40);
    await service.db.untilWaiters(10);
    await service.db.release();
    expect(await calls).toEqual(Array(50).fill('ran'));
  });

  test('with a queue above the lock they take one, and another account is served meanwhile', async () => {
    await service.db.hold(lockOn(1));
    const calls = times(50, () => one.call('deposit', 1, 1));
    await until(async () => (await one.call('queued')) === 49);
    await one.call('deposit', 2, 1);
    const meanwhile = [await service.db.waiters(), await balances()];
    await service.db.release();
    await calls;
    expect(meanwhile).toEqual([1, [0, 1]]);
  });

  test('a queued call inside a transaction waits until the call ahead of it has timed out', async () => {
    expect([await one.call('depositInsideLock'), await balances()]).toEqual([LOCK_TIMEOUT, [10, 0]]);
  });
});

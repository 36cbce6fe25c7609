// The production page's wallets, beside the mistakes that the page warns of.
import { TransactionHost } from '@nestjs-cls/transactional';
import type { TransactionalAdapterTypeOrm } from '@nestjs-cls/transactional-adapter-typeorm';
import { Injectable } from '@nestjs/common';
import { createQueue } from 'biwrap/decorators';
import { gate } from './gate.js';
import { runInstance } from './instance.js';
import { accounts, Wallets } from './production-accounts.js';
import { LockAspect, Locked } from './production-LockAspect.js';

const unlocked = createQueue();

@Injectable()
class Trials {
  constructor(readonly txHost: TransactionHost<TransactionalAdapterTypeOrm>) {}

  @Locked((keys) => keys as string[]) async locked(
    _keys: unknown[],
    work = async (): Promise<unknown> => 'ran',
  ) {
    return work();
  }

  async addOne() {
    const [{ balance }] = await this.txHost.tx.query('select balance::int from accounts where id = 1');
    await this.txHost.tx.query('update accounts set balance = $1 where id = 1', [balance + 1]);
  }
}

await runInstance({
  providers: [LockAspect, Wallets, Trials],
  actions(app) {
    const [wallets, trials] = [app.get(Wallets), app.get(Trials)];
    const { txHost } = trials;
    return {
      deposit: (id, cents) => wallets.deposit(id, cents),
      transfer: (from, to, cents) => wallets.transfer(from, to, cents),
      transferAndCatch: (from, to, cents) =>
        txHost.withTransaction(() => wallets.transfer(from, to, cents).catch((error) => error.message)),
      queued: () => accounts.waiting,
      lock: (keys) => trials.locked(keys),
      lockInTurn: (first, second) =>
        trials.locked([first], () => txHost.tx.query('table notes').then(() => trials.locked([second]))),
      depositUnderQueueAlone: unlocked.Queued(() => trials.addOne()),
      transferToItselfUnderTwoQueued() {
        const { Queued } = createQueue({ maxWaitMs: 50 });
        const inner = Queued(async (_from: number, _to: number) => {}, { key: (_from, to) => to });
        return Queued(inner, { key: (from) => from })(1, 1).catch((error) => error.name);
      },
      lockAt: (isolationLevel) => txHost.withTransaction({ isolationLevel }, () => trials.locked([1])),
      readAfterLockAt: (isolationLevel) =>
        txHost.withTransaction({ isolationLevel }, async () => {
          await txHost.tx.query("select pg_advisory_xact_lock(hashtextextended('1', 0))");
          return (await txHost.tx.query('select balance::int from accounts where id = 1'))[0].balance;
        }),
      addTwiceAtOnce: () =>
        txHost.withTransaction(() =>
          Promise.all([1, 2].map(() => trials.locked([1], () => trials.addOne()))),
        ),
      waitingForConnection: () => (txHost.tx.connection.driver as any).master.waitingCount,
      async depositInsideLock() {
        const isLocked = gate();
        const ahead = isLocked.opened.then(() => wallets.deposit(1, 1)).catch((error) => error.message);
        await trials.locked([1], async () => {
          isLocked.open();
          await isLocked.opened;
          await wallets.deposit(1, 10);
        });
        return ahead;
      },
    };
  },
});

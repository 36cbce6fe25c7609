// The production page's orders, and what that page and the one on stacking say of a transaction.
import { Propagation, Transactional, TransactionHost } from '@nestjs-cls/transactional';
import type { TransactionalAdapterTypeOrm } from '@nestjs-cls/transactional-adapter-typeorm';
import { Injectable } from '@nestjs/common';
import { getRepositoryToken, TypeOrmModule } from '@nestjs/typeorm';
import { Dedupe, Retry, Timeout } from 'biwrap/decorators';
import { Entity, PrimaryColumn } from 'typeorm';
import { gate } from './gate.js';
import { runInstance } from './instance.js';
import { Orders } from './production-Orders.js';

@Entity('notes')
class Note {
  @PrimaryColumn('text') text!: string;
}

@Injectable()
class Trials {
  constructor(readonly txHost: TransactionHost<TransactionalAdapterTypeOrm>) {}

  write(text: string) {
    return this.txHost.tx.query('insert into notes values ($1)', [text]);
  }

  @Dedupe async deduped(_key: string) {
    await this.txHost.tx.query("update stock set units = units - 1 where item = 'tea'");
  }

  @Retry(2) @Transactional() async retryAbove(attempt: () => Promise<void>) {
    await attempt();
  }

  @Transactional() @Retry(2) async retryBeneath(attempt: () => Promise<void>) {
    await attempt();
  }

  @Transactional() async joining(work: () => Promise<unknown>) {
    await work();
  }

  @Transactional(Propagation.RequiresNew) async apart(work: () => Promise<unknown>) {
    await work();
  }
}

await runInstance({
  imports: [TypeOrmModule.forFeature([Note])],
  providers: [Orders, Trials],
  actions(app) {
    const trials = app.get(Trials);
    const divideByZero = () => trials.txHost.tx.query('select 1 / 0');
    const fail = () => Promise.reject(new Error('failed'));

    /** Each attempt writes its number, and the first then fails. */
    function attempts(failure: 'query' | 'throw') {
      let count = 0;
      return async () => {
        await trials.write(`attempt ${++count}`);
        if (count === 1) await (failure === 'query' ? divideByZero() : fail());
      };
    }

    return {
      place: (order) => app.get(Orders).place(order),
      deduped: (key) => trials.deduped(key),
      retry: (method, failure) => trials[method](attempts(failure)),
      retryInCaller: () => trials.joining(() => trials.retryAbove(attempts('throw'))),
      placeAndFail: (order) => trials.joining(() => app.get(Orders).place(order).then(fail)),
      writeBothWaysAndFail: () =>
        trials.joining(async () => {
          await app.get(getRepositoryToken(Note)).insert({ text: 'repository' });
          await trials.write('txHost');
          await fail();
        }),
      catchQueryError: () =>
        trials.joining(async () => {
          await trials.write('before');
          await divideByZero().catch(() => {});
        }),
      catchOtherError: () =>
        trials.joining(() => trials.joining(() => trials.write('half').then(fail)).catch(() => {})),
      async outlastAbove() {
        const [answered, transactions] = [gate(), [] as Promise<void>[]];
        const attempt = async () => {
          const text = `attempt ${transactions.length + 1}`;
          transactions.push(trials.joining(() => answered.opened.then(() => trials.write(text))));
          await transactions.at(-1);
        };
        const outcome = await Retry(Timeout(attempt, 1), 2)().catch((error) => error.name);
        answered.open();
        await Promise.all(transactions);
        return outcome;
      },
      async outlastBeneath() {
        const answered = gate();
        let work!: Promise<unknown>;
        const method = () =>
          (work = Promise.all([trials.write('early'), answered.opened]).then(() => trials.write('late')));
        const outcome = await trials.joining(Timeout(method, 1)).catch((error) => error.name);
        answered.open();
        await work;
        return outcome;
      },
      /** Lets a handler with RequiresNew end while its caller's transaction is open, and then fails the caller. */
      handleEarlyAndFail: () =>
        trials.joining(async () => {
          await trials.write('caller');
          await trials.apart(async () => {
            const seen = await trials.txHost.tx.query('table notes');
            await trials.write(`handler saw ${seen.length}`);
          });
          await fail();
        }),
      /** Starts a handler in a transaction, and lets the handler write only after the commit. */
      async outlive(method) {
        const committed = gate();
        let handled!: Promise<void>;
        await trials.joining(async () => {
          handled = trials[method](() => committed.opened.then(() => trials.write('handler')));
        });
        committed.open();
        await handled;
      },
    };
  },
});

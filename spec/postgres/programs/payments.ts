// One app with a tracer, the Nest page's guard, the production page's transactions and shutdown, a request-scoped aspect,
// the shared queue, and a cache with `bypass` and `from`.
import { endedSpans } from './tracer.js';
import assert from 'node:assert/strict';
import { Transactional, TransactionHost } from '@nestjs-cls/transactional';
import type { TransactionalAdapterTypeOrm } from '@nestjs-cls/transactional-adapter-typeorm';
import { Controller, Get, Inject, Injectable, Param, Post } from '@nestjs/common';
import { ConfigModule, ConfigService } from '@nestjs/config';
import { REQUEST } from '@nestjs/core';
import { trace } from '@opentelemetry/api';
import type { Call } from 'biwrap';
import { Cached } from 'biwrap/decorators';
import { aspect } from 'biwrap/nestjs';
import { DataSource } from 'typeorm';
import { check } from './check.js';
import { gate } from './gate.js';
import { JOBS } from './jobs.js';
import { Login } from './login.js';
import { Public, Role, Roles, RolesModule } from './nestjs-Roles.js';
import { accounts, Wallets } from './production-accounts.js';
import { DatabaseModule } from './production-DatabaseModule.js';
import { LockAspect } from './production-LockAspect.js';
import { Shutdown } from './production-operations.js';
import { serve } from './serve.js';

const OVERLAPPING = 20;
const OPENING = 1000;
const [allArrived, inTransaction, plainReadBegun, serverClosed] = [gate(), gate(), gate(), gate()];
const traceId = () => trace.getActiveSpan()?.spanContext().traceId;

/** What the app did, for the checks below. */
const seen = {
  arrived: 0,
  audited: [] as [ofRequest: string, ofCall: unknown][],
  traces: [] as [ofRequest: unknown, inQueue: unknown][],
  lifetimes: [] as unknown[],
  feeReads: 0,
};

type Queries = Pick<DataSource, 'query'>;

async function numberFrom(db: Queries, sql: string) {
  return Object.values((await db.query(sql))[0])[0] as number;
}
const balanceIn = (db: Queries) => numberFrom(db, 'select balance::int from accounts where id = 1');

@Injectable()
class AuditAspect {
  constructor(@Inject(REQUEST) private readonly request: any) {}
  around(call: Call) {
    seen.audited.push([this.request.params.reference, call.args[1]]);
    return call.proceed();
  }
}
const Audit = aspect(AuditAspect, { name: 'Audit' });

@Injectable()
class Fees {
  private readonly results = new Map<string, unknown>();
  readonly store = {
    get: async (key: string) => this.results.get(key),
    set: async (key: string, value: unknown, ttlMs?: number) => {
      seen.lifetimes.push(ttlMs);
      this.results.set(key, value);
    },
    delete: async (key: string) => this.results.delete(key),
  };
  constructor(
    readonly txHost: TransactionHost<TransactionalAdapterTypeOrm>,
    readonly config: ConfigService,
  ) {}

  @Cached('fees', {
    store: (self: Fees) => self.store,
    from: (self: Fees) => ({ ttlMs: Number(self.config.get('FEE_TTL_MS')) }),
    bypass(this: Fees) {
      return this.txHost.isTransactionActive();
    },
  })
  async current() {
    seen.feeReads++;
    plainReadBegun.open();
    return numberFrom(this.txHost.tx, 'select cents from fees');
  }
}

@Injectable()
class Payments {
  constructor(
    private readonly txHost: TransactionHost<TransactionalAdapterTypeOrm>,
    private readonly wallets: Wallets,
    private readonly fees: Fees,
  ) {}

  @Audit
  @accounts.Queued({ key: (id: number) => id })
  async pay(id: number, _reference: string, traceOfRequest: unknown, begin: Promise<void>) {
    seen.traces.push([traceOfRequest, traceId()]);
    await this.change(id, 100, begin);
  }

  @Audit
  @accounts.Queued({ key: (id: number) => id })
  async refund(id: number, _reference: string, traceOfRequest: unknown, begin: Promise<void>) {
    seen.traces.push([traceOfRequest, traceId()]);
    await this.change(id, -10, begin);
  }

  /** The balance is read outside the transaction, so that only the queue guards the update. */
  private async change(id: number, cents: number, begin: Promise<void>) {
    const balance = await balanceIn(this.txHost.tx);
    await begin;
    await this.book(id, balance + cents);
  }

  @Transactional() private async book(id: number, balance: number) {
    await this.txHost.tx.query('update accounts set balance = $1 where id = $2', [balance, id]);
    inTransaction.open();
    await plainReadBegun.opened;
    await this.wallets.transfer(id, 2, await this.fees.current());
  }

  @Transactional() async tryFee(cents: number) {
    await this.txHost.tx.query('update fees set cents = $1', [cents]);
    throw new RangeError(String(await this.fees.current()));
  }
}

@Roles(Role.Admin)
@Controller()
class Api {
  constructor(
    private readonly payments: Payments,
    private readonly fees: Fees,
  ) {}

  @Public @Get('fee') fee() {
    return this.fees.current();
  }
  @Post('trial') trial() {
    return this.payments.tryFee(50).catch((error) => error.message);
  }
  @Post('now/:action/:reference') now(
    @Param('action') action: string,
    @Param('reference') reference: string,
  ) {
    if (++seen.arrived === OVERLAPPING) allArrived.open();
    return this.payments[action](1, reference, traceId(), allArrived.opened);
  }
  @Post('later/:reference') later(@Param('reference') reference: string) {
    void this.payments.pay(1, reference, traceId(), serverClosed.opened);
  }
}

/** The app's whole life, which the checks below look back on. */
const live = () =>
  serve(
    [Api],
    async (call, app) => {
      const post = (path: string, role = 'admin') => call(path, { method: 'POST', headers: { role } });
      const db = app.get(DataSource);
      await db.query('create table fees (cents int); insert into fees values (1)');
      // The page's transfer refuses an overdraft, and a refund may come first.
      await db.query(`update accounts set balance = ${OPENING} where id = 1`);

      const [anonymous] = await post('/now/pay/x', 'anonymous');
      const overlapping = Array.from({ length: OVERLAPPING }, (_, i) =>
        post(`/now/${i % 2 ? 'pay' : 'refund'}/${i}`),
      );
      const [, plainFee] = await inTransaction.opened.then(() => call('/fee'));
      const statuses = (await Promise.all(overlapping)).map(([status]) => status);
      const balance = await balanceIn(db);

      await Cached.evict(app.get(Fees), 'current');
      const [, trialFee] = await post('/trial');
      const [, feeAfterTrial] = await call('/fee');
      const readsBeforeHit = seen.feeReads;
      await call('/fee');
      const readsForHit = seen.feeReads - readsBeforeHit;

      app.getHttpServer().once('close', serverClosed.open);
      for (const reference of ['a', 'b', 'c']) await post(`/later/${reference}`);
      const queuedAtClose = accounts.running + accounts.waiting;
      return {
        db,
        anonymous,
        statuses,
        plainFee,
        balance,
        trialFee,
        feeAfterTrial,
        readsForHit,
        queuedAtClose,
      };
    },
    [AuditAspect, Fees, LockAspect, Payments, Shutdown, Wallets, ...JOBS.providers],
    [
      DatabaseModule,
      ...JOBS.imports,
      Login,
      RolesModule,
      ConfigModule.forRoot({ ignoreEnvFile: true, load: [() => ({ FEE_TTL_MS: '60000' })] }),
    ],
  );

let life: Awaited<ReturnType<typeof live>>;

check('every overlapping request is answered', async () => {
  life = await live();
  assert.deepEqual(life.statuses, Array(OVERLAPPING).fill(201));
});

check('payments and refunds lose no update', () => {
  assert.equal(life.balance - OPENING, 10 * 100 - 10 * 10 - OVERLAPPING);
});

check('a plain read that a transaction overlaps is answered', () => {
  assert.equal(life.plainFee, '1');
});

check('a fee that was rolled back is seen only in its transaction', () => {
  assert.deepEqual([life.trialFee, life.feeAfterTrial], ['50', '1']);
});

check('a plain read is cached', () => {
  assert.equal(life.readsForHit, 0);
});

check("the cache's results live as long as the config says", () => {
  assert.deepEqual([...new Set(seen.lifetimes)], [60_000]);
});

check('the guard refuses an anonymous payment', () => {
  assert.equal(life.anonymous, 403);
});

check('the aspect sees the request of each call', () => {
  assert.equal(seen.audited.filter(([ofRequest, ofCall]) => ofRequest === ofCall).length, OVERLAPPING + 3);
});

check("each queued call runs in its own request's trace", () => {
  const traced = new Set<unknown>(endedSpans.map((span) => span.spanContext().traceId));
  const own = seen.traces.filter(([ofRequest, inQueue]) => ofRequest === inQueue && traced.has(inQueue));
  assert.equal(new Set(own.map(([id]) => id)).size, OVERLAPPING + 3);
});

check('closing the app finishes the queued payments before the database closes', async () => {
  const db = await new DataSource({ type: 'postgres', url: process.env.DATABASE_URL }).initialize();
  const balanceAtClose = await balanceIn(db).finally(() => db.destroy());
  assert.deepEqual(
    [life.queuedAtClose, balanceAtClose - life.balance, life.db.isInitialized],
    [3, 3 * 99, false],
  );
});

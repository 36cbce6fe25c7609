// The production page's shutdown. An argument names a variant of it.
import { getQueueToken } from '@nestjs/bullmq';
import { Injectable, Scope } from '@nestjs/common';
import { gate } from './gate.js';
import { runInstance } from './instance.js';
import { JOBS } from './jobs.js';
import { Wallets } from './production-accounts.js';
import { LockAspect } from './production-LockAspect.js';
import { Checkout, OrderJobs, Shutdown } from './production-operations.js';

const variant = process.argv[2];
const hookBegun = gate();

const hook = Shutdown.prototype.onApplicationShutdown;
Reflect.deleteProperty(Shutdown.prototype, 'onApplicationShutdown');
Shutdown.prototype[variant === 'early' ? 'beforeApplicationShutdown' : 'onApplicationShutdown'] =
  function () {
    hookBegun.open();
    return hook.call(this);
  };
if (variant === 'scoped') Injectable({ scope: Scope.REQUEST })(Shutdown);

// Nest 10's host has no Fastify.
const fastify = '@nestjs/platform-fastify';

const app = await runInstance({
  imports: JOBS.imports,
  providers: [...JOBS.providers, LockAspect, Shutdown, Wallets],
  adapter: variant === 'fastify' ? new (await import(fastify)).FastifyAdapter() : undefined,
  appOptions: { return503OnClosing: variant === '503' },
  actions(app) {
    const [queue, wallets] = [app.get(getQueueToken('orders')), app.get(Wallets)];
    return {
      addJobs: (lists) => queue.addBulk(lists.map((data) => ({ name: 'place', data }))).then(() => {}),
      placeAll: (list) => app.get(Checkout).placeAll(list),
      /** Stays open until the server has begun to close, and then queues work that nobody awaits. */
      async depositLate() {
        await wallets.deposit(2, 1);
        while (app.getHttpServer().listening) await new Promise(setImmediate);
        for (const cents of [1, 1, 1]) wallets.deposit(1, cents).catch(() => {});
      },
    };
  },
  questions: {
    terminate: () => void setImmediate(() => process.kill(process.pid, 'SIGTERM')),
    hookBegun: () => hookBegun.opened,
  },
});
// With two jobs at a time, the queue of operations is never idle while the worker has a backlog.
app.get(OrderJobs).worker.concurrency = 2;

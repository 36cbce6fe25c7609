// Drives the aspect and the recipes of the Nest page.
import assert from 'node:assert/strict';
import { ClsPluginTransactional, NoOpTransactionalAdapter } from '@nestjs-cls/transactional';
import { Controller, Get, Injectable } from '@nestjs/common';
import { DiscoveryService, NestFactory, Reflector } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { Measure, Retry, Timeout, TimeoutError } from 'biwrap/decorators';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { ClsModule } from 'nestjs-cls';
import { defer, map, timer } from 'rxjs';
import { check } from './check.js';
import { Login } from './login.js';
import { Audit, AuditAspect, AuditLog, Orders, OrdersModule } from './nestjs-AuditLog.js';
import { Auth, CurrentUser, Permission, Scopes } from './nestjs-Auth.js';
import { Feature, keepingRoutes, LogRoutes } from './nestjs-Feature.js';
import { findJobs, OnJob } from './nestjs-OnJob.js';
import { isolated, passThrough } from './nestjs-passThrough.js';
import { Role, RolesModule } from './nestjs-Roles.js';
import { Text } from './nestjs-Text.js';
import { Wallets } from './production-accounts.js';
import { Locked } from './production-LockAspect.js';
import { Orders as StoredOrders } from './production-Orders.js';
import { serve, statuses } from './serve.js';

const contextOf = (Root) => NestFactory.createApplicationContext(Root, { logger: false });

check('the aspect gets its service, and passes through in a test', async () => {
  const app = await contextOf(OrdersModule);
  const results = [
    app.get(Orders),
    await isolated(Orders, [AuditAspect]),
    Audit.connect(new Orders(), passThrough),
  ];
  for (const orders of results) assert.equal(orders.cancel(7), 'cancelled 7');
  assert.deepEqual(app.get(AuditLog).entries, ['cancel [7]']);
});

/** A transaction that answers each query with one row, and lists the first word of each. */
function mockTransaction() {
  const queries: string[] = [];
  return { queries, query: async (sql: string) => (queries.push(sql.split(' ')[0]), [{ balance: 5 }]) };
}

check('passThrough fits an aspect that asks for a promise', async () => {
  const tx = mockTransaction();
  await Locked.connect(new Wallets({ tx } as never), passThrough).deposit(1, 2);
  assert.deepEqual(tx.queries, ['select', 'update']);
});

check(
  'a unit test of a @Transactional() method needs a ClsModule, whose adapter may do nothing',
  async () => {
    const [tx, order] = [mockTransaction(), { customer: 1, key: 'a', item: 'tea' }];
    await assert.rejects(
      async () => new StoredOrders({ tx } as never).place(order),
      /TransactionHost not initialized/,
    );

    const plugin = new ClsPluginTransactional({
      adapter: new NoOpTransactionalAdapter({ tx, disableWarning: true }),
    });
    const module = await Test.createTestingModule({
      imports: [ClsModule.forRoot({ plugins: [plugin] })],
      providers: [StoredOrders],
    }).compile();
    await module.get(StoredOrders).place(order);
    assert.deepEqual(tx.queries, ['insert', 'update']);
  },
);

check("a method's Auth narrows its class's", async () => {
  @Auth(Role.Admin, Role.Editor)
  @Controller('posts')
  class Posts {
    @Get() list() {}
    @Auth(Role.Admin) @Get('all') all() {}
  }
  const routes = ['GET /posts', 'GET /posts/all'];
  assert.deepEqual(await statuses([Posts], routes, ['guest', 'editor', 'admin'], [Login, RolesModule]), [
    [403, 200, 200],
    [403, 403, 200],
  ]);
});

check('Permission and Scopes store plain values', () => {
  class Posts {
    @Permission('edit') @Scopes(['write']) @Get() edit() {}
  }
  const [reflector, { edit }] = [new Reflector(), Posts.prototype];
  assert.equal(reflector.get('permission', edit), 'edit');
  assert.deepEqual(reflector.get<string[]>(Scopes, edit), ['write']);
});

check('CurrentUser, LogRoutes and keepingRoutes work on a controller', async () => {
  const Careless: MethodDecorator = (_prototype, _name, descriptor: PropertyDescriptor) => {
    const method = descriptor.value;
    descriptor.value = (...args) => method(...args);
  };
  const Quiet = LogRoutes.with({ logger: { info() {} } });
  @Quiet
  @Controller('me')
  class Me {
    @keepingRoutes(Careless) @Get() show(@CurrentUser user, @CurrentUser('role') role) {
      return [user, role];
    }
    helper() {}
  }
  const [, body] = await serve([Me], (call) => call('/me', { headers: { role: 'guest' } }), [], [Login]);
  assert.equal(body, '[{"role":"guest"},"guest"]');
  assert.deepEqual(
    LogRoutes.membersOf(Me).map(({ site }) => site.name),
    ['show'],
  );
});

/** Requests a route whose Observable fails late, and gives what the decorators made of that. */
async function seenOfObservable(path: string) {
  const seen = { subscriptions: 0, outcomes: [] as string[], timeouts: 0 };
  const failsLate = defer(() => (seen.subscriptions++, timer(50))).pipe(map(() => assert.fail('late')));
  const Measured = Measure(({ outcome }) => void seen.outcomes.push(outcome));
  const Retried = Retry(2, {
    when: (error) => ((seen.timeouts += Number(error instanceof TimeoutError)), true),
  });
  @Controller()
  class Feed {
    @Get('plain') @Measured @Retried @Timeout(1) plain() {
      return failsLate;
    }
    @Get('async') @Measured @Retried @Timeout(1) async wrapped() {
      return failsLate;
    }
  }
  await serve([Feed], (call) => call(path));
  return seen;
}

check("Retry, Timeout and Measure follow a route's Observable", async () => {
  assert.deepEqual(await seenOfObservable('/plain'), {
    subscriptions: 2,
    outcomes: ['failure'],
    timeouts: 1,
  });
});

check('they never see the Observable of an async route', async () => {
  assert.deepEqual(await seenOfObservable('/async'), {
    subscriptions: 1,
    outcomes: ['success'],
    timeouts: 0,
  });
});

check('jobs are found in a Feature', async () => {
  @Injectable()
  class Mails {
    @OnJob('signup') @OnJob('reset') send() {}
  }
  @Feature({ providers: [Mails] })
  class Mailing {}
  const jobs = findJobs((await contextOf(Mailing)).get(DiscoveryService));
  assert.deepEqual(
    jobs.map(({ job, method }) => [job, method].join()),
    ['signup,send', 'reset,send'],
  );
});

check('Text trims and limits a field', () => {
  class Note {
    @Text(3) title!: string;
  }
  const noteWith = (title: string) => plainToInstance(Note, { title });
  assert.equal(noteWith(' tea ').title, 'tea');
  assert.equal(validateSync(noteWith(' tea ')).length, 0);
  assert.equal(validateSync(noteWith('coffee')).length, 1);
});

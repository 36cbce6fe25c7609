// Drives the aspect and the recipes of the Nest page.
import assert from 'node:assert/strict';
import { Controller, Get, Injectable } from '@nestjs/common';
import { DiscoveryService, NestFactory, Reflector } from '@nestjs/core';
import { Measure, Retry, Timeout, TimeoutError } from 'biwrap/decorators';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { defer, map, timer } from 'rxjs';
import { check } from './check.js';
import { Login } from './login.js';
import { Auth, CurrentUser, Permission, Scopes } from './nestjs-AnyRoleGuard.js';
import { Audit, AuditAspect, AuditLog, Orders, OrdersModule } from './nestjs-AuditLog.js';
import { Feature, keepingRoutes, LogRoutes } from './nestjs-Feature.js';
import { findJobs, OnJob } from './nestjs-OnJob.js';
import { isolated, passThrough } from './nestjs-passThrough.js';
import { Text } from './nestjs-Text.js';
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

check("a method's Auth narrows its class's", async () => {
  @Auth('admin', 'editor')
  @Controller('posts')
  class Posts {
    @Get() list() {}
    @Auth('admin') @Get('all') all() {}
  }
  const routes = ['GET /posts', 'GET /posts/all'];
  assert.deepEqual(await statuses([Posts], routes, ['guest', 'editor', 'admin'], [Login]), [
    [403, 200, 200],
    [403, 403, 200],
  ]);
});

check("a guard can merge a method's Auth with its class's, and the others store plain values", () => {
  @Auth('admin')
  class Posts {
    @Auth('editor') @Permission('edit') @Scopes(['write']) @Get() edit() {}
  }
  const [reflector, { edit }] = [new Reflector(), Posts.prototype];
  assert.deepEqual(reflector.getAllAndMerge('roles', [edit, Posts]), ['editor', 'admin']);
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

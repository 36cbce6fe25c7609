// Drives the blocks of the Nest page.
import assert from 'node:assert/strict';
import { Controller, Get, Injectable, Module } from '@nestjs/common';
import { DiscoveryService, NestFactory, Reflector } from '@nestjs/core';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { check } from './check.js';
import { Auth, Permission, Scopes } from './nestjs-AnyRoleGuard.js';
import { Audit, AuditAspect, AuditLog, Orders, OrdersModule } from './nestjs-AuditLog.js';
import { CurrentUser, Feature, keepingRoutes, LogRoutes } from './nestjs-CurrentUser.js';
import { findJobs, OnJob } from './nestjs-OnJob.js';
import { isolated, passThrough } from './nestjs-passThrough.js';
import { Role, UsersModule } from './nestjs-Role.js';
import { Text } from './nestjs-Text.js';
import { ADMINS, OPEN, serve, statuses } from './serve.js';

/** Stands for the login middleware. */
@Module({})
class Login {
  configure(consumer) {
    consumer
      .apply((request, _response, next) => ((request.user = { role: request.headers.role }), next()))
      .forRoutes('*path');
  }
}
const contextOf = (Root) => NestFactory.createApplicationContext(Root, { logger: false });

check('the guard shuts a controller, an inherited route and an override, and honours a skip', async () => {
  class Crud {
    @Role('guest') @Get('list') list() {}
    @Get('inherited') inherited() {}
  }
  @Role('admin')
  @Controller()
  class Admin extends Crud {
    @Get('list') override list() {}
  }
  const requests = ['/users', '/users/count', '/list', '/inherited'].map((path) => `GET ${path}`);
  assert.deepEqual(await statuses([Admin], requests, undefined, [Login, UsersModule]), [
    ADMINS,
    OPEN,
    ADMINS,
    ADMINS,
  ]);
});

check('the aspect gets its service, and passes through in a test', async () => {
  const app = await contextOf(OrdersModule);
  const results = [
    app.get(Orders),
    await isolated(Orders, [AuditAspect]),
    Audit.connect(new Orders(), passThrough),
  ];
  assert.deepEqual(
    [results.map((orders) => orders.cancel(7)), app.get(AuditLog).entries],
    [Array(3).fill('cancelled 7'), ['cancel [7]']],
  );
});

check("Auth merges a method's roles with its class's, and the others store plain values", async () => {
  @Auth('admin')
  @Controller('posts')
  class Posts {
    @Auth('editor') @Permission('edit') @Scopes(['write']) @Get() edit() {}
  }
  assert.deepEqual(await statuses([Posts], ['GET /posts'], ['guest', 'editor', 'admin'], [Login]), [
    [403, 200, 200],
  ]);
  const [reflector, { edit }] = [new Reflector(), Posts.prototype];
  assert.deepEqual(
    [reflector.get('permission', edit), reflector.get<string[]>(Scopes, edit)],
    ['edit', ['write']],
  );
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
  assert.deepEqual(
    [body, LogRoutes.membersOf(Me).map(({ site }) => site.name)],
    ['[{"role":"guest"},"guest"]', ['show']],
  );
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
  const notes = [' tea ', 'coffee'].map((title) => plainToInstance(Note, { title }));
  assert.deepEqual(
    notes.map((note) => [note.title, validateSync(note).length]),
    [
      ['tea', 0],
      ['coffee', 1],
    ],
  );
});

import assert from 'node:assert/strict';
import {
  applyDecorators,
  Controller,
  Delete,
  type ExecutionContext,
  ForbiddenException,
  Get,
  Param,
  SetMetadata,
  UseGuards,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { around, compose, marker, optionalArguments } from 'biwrap';
import { check } from './check.js';
import { ADMINS, OPEN, roleOf, SHUT, statuses } from './serve.js';

const reflector = new Reflector();
const levels = (context: ExecutionContext) => [context.getHandler(), context.getClass()];

check('@Role on a controller guards its routes, inherited ones too, except those that skip it', async () => {
  const Role = marker({ defaults: { role: 'admin' }, positional: ['role'] });
  const RoleGuard = {
    canActivate(context: ExecutionContext) {
      const [needed] = Role.allOptionsOf(context.getClass(), context.getHandler());
      return !needed || needed.role === roleOf(context);
    },
  };
  class Crud {
    @Delete() remove() {}
  }
  @Role('admin')
  @UseGuards(RoleGuard)
  @Controller()
  class Admin extends Crud {
    @Get() list() {}
    @Role('owner') @Get('keys') keys() {}
    @Role.skip @Get('health') health() {}
  }
  assert.deepEqual(await statuses([Admin], ['GET /', 'DELETE /', 'GET /keys', 'GET /health']), [
    ADMINS,
    ADMINS,
    SHUT,
    OPEN,
  ]);
});

check('an adopted Reflector.createDecorator() is found by the usual guard', async () => {
  const Roles = optionalArguments(Reflector.createDecorator<string[]>());
  const Guard = {
    canActivate: (context) =>
      reflector.get<string[]>(Roles, context.getHandler())?.includes(roleOf(context)) ?? true,
  };
  @UseGuards(Guard)
  @Controller()
  class Reports {
    @Roles(['admin']) @Get() list() {}
  }
  assert.deepEqual(await statuses([Reports], ['GET /']), [ADMINS]);
});

check(
  "getAllAndMerge keeps only the class's list of a marker; allOptionsOf and SetMetadata keep both",
  async () => {
    const config = { positional: ['...roles'], types: {} as { roles: string[] } } as const;
    const Marker = marker(config);
    const Composed = compose(({ roles }) => SetMetadata('roles', roles), config);
    const banning = (Banned: typeof Marker, read: (context: ExecutionContext) => string[]) => {
      @Banned('bot')
      @UseGuards({ canActivate: (context) => !read(context).includes(roleOf(context)) })
      @Controller()
      class Forum {
        @Banned('guest') @Get() post() {}
      }
      return statuses([Forum], ['GET /'], ['bot', 'guest', 'admin']);
    };
    assert.deepEqual(
      [
        await banning(Marker, (context) => (reflector.getAllAndMerge(Marker, levels(context)) as any).roles),
        await banning(Marker, (context) =>
          Marker.allOptionsOf(context.getClass(), context.getHandler()).flatMap(({ roles }) => roles),
        ),
        await banning(Composed, (context) => reflector.getAllAndMerge('roles', levels(context))),
      ].flat(),
      [
        [403, 200, 200],
        [403, 403, 200],
        [403, 403, 200],
      ],
    );
  },
);

check("a wrapper on a controller's route handlers shuts inherited ones, and no hook or sibling", async () => {
  const Closed = around(
    () => {
      throw new ForbiddenException();
    },
    { methods: (fn) => Reflect.hasMetadata('path', fn), inherited: true },
  );
  let started = 0;
  class Crud {
    @Closed.skip @Get('count') count() {}
    @Get(':id') find(@Param('id') id: string) {}
    @Delete(':id') remove(@Param('id') id: string) {}
    onModuleInit() {
      started++;
    }
  }
  @Closed
  @Controller('admin')
  class Admin extends Crud {}
  @Controller('books')
  class Books extends Crud {}
  // `count` must still be matched before `:id`.
  const requests = ['DELETE /admin/1', 'GET /admin/1', 'GET /admin/count', 'DELETE /books/1'];
  assert.deepEqual([await statuses([Admin, Books], requests), started], [[SHUT, SHUT, OPEN, OPEN], 2]);
});

check('an inline factory of applyDecorators compiles on a method, bare and called', () => {
  const Mode = optionalArguments((mode: string = 'auto') => applyDecorators(SetMetadata('mode', mode)));
  class Pages {
    @Mode bare() {}
    @Mode('manual') called() {}
  }
  const { bare, called } = Pages.prototype;
  assert.deepEqual(reflector.getAll('mode', [bare, called]), ['auto', 'manual']);
});

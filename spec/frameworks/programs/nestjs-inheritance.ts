import assert from 'node:assert/strict';
import { Controller, ForbiddenException, Get, Headers, SetMetadata, UseGuards } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiQuery } from '@nestjs/swagger';
import { around, marker, optionalArguments } from 'biwrap';
import { optionsFor } from 'biwrap/nestjs';
import fc from 'fast-check';
import { check } from './check.js';
import { ADMINS, OPEN, roleOf, SHUT, statuses } from './serve.js';

const reflector = new Reflector();
const Role = marker({ name: 'Role', defaults: { role: 'admin' }, positional: ['role'] });
const RoleGuard = {
  canActivate: (context) => [undefined, roleOf(context)].includes(optionsFor(Role, context)?.role),
};
const Through = around((call) => call.proceed());
const isRoute = (fn) => Reflect.hasMetadata('path', fn);
const contextOf = (Class, handler) => ({ getClass: () => Class, getHandler: () => handler });

check('an override starts afresh, and an inherited route keeps its own role', async () => {
  class Crud {
    @Role('guest') @Get() list() {}
    @Role('guest') @Get('count') count() {}
    @Role.skip @Get('health') health() {}
    @Role.skip @Get('stats') stats() {}
  }
  @Role('admin')
  @UseGuards(RoleGuard)
  @Controller()
  class Admin extends Crud {
    @Get() override list() {}
    @Get('stats') override stats() {}
  }
  assert.deepEqual(await statuses([Admin], ['GET /', 'GET /count', 'GET /health', 'GET /stats']), [
    ADMINS,
    [200, 403],
    OPEN,
    ADMINS,
  ]);
});

check("a parent's @Public doesn't open an override, nor does a class's under @Public.skip", async () => {
  const Public = marker({ name: 'Public' });
  const readers = [
    (context) => optionsFor(Public, context),
    (context) => Public.allOptionsOf(context.getClass(), context.getHandler())[0],
  ];
  const answers: unknown[] = [];
  for (const read of readers) {
    @UseGuards({ canActivate: (context) => !!read(context) || roleOf(context) === 'admin' })
    class Crud {
      @Public @Get('plain') plain() {}
      @Public @Get('skipped') skipped() {}
    }
    @Controller()
    class Reports extends Crud {
      @Get('plain') override plain() {}
      @Public.skip @Get('skipped') override skipped() {}
    }
    @Public
    @Controller('open')
    class Open extends Crud {
      @Public.skip @Get('skipped') override skipped() {}
    }
    answers.push(await statuses([Reports, Open], ['GET /plain', 'GET /skipped', 'GET /open/skipped']));
  }
  // The second reader reports a parent's uses, which is why a guard must not use it.
  assert.deepEqual(answers, [
    [ADMINS, ADMINS, ADMINS],
    [OPEN, ADMINS, ADMINS],
  ]);
});

check("a subclass's checking wrapper runs on top of its base's", async () => {
  const Need = around(
    (call, { role }) => {
      if (!String(call.args[0]).includes(role)) throw new ForbiddenException();
      return call.proceed();
    },
    { defaults: { role: '' }, positional: ['role'], inherited: true },
  );
  @Need('user')
  class Base {
    @Get() list(@Headers('role') roles: string) {}
  }
  @Need('admin')
  @Controller()
  class Wide extends Base {}
  assert.deepEqual(await statuses([Wide], ['GET /'], ['user', 'admin', 'user admin']), [[403, 403, 200]]);
  assert.deepEqual(Need.allOptionsOf(Wide, 'list'), [{ role: 'admin' }, { role: 'user' }]);
});

check("a decorator that walks a subclass's own methods changes neither the base nor a sibling", async () => {
  const OpenAll = (Class) => {
    for (const key of Object.getOwnPropertyNames(Class.prototype))
      if (key !== 'constructor') Reflect.defineMetadata(Role.KEY, { role: 'guest' }, Class.prototype[key]);
  };
  @UseGuards(RoleGuard)
  class Crud {
    @Role('admin') @Get() list() {}
    @Get('slow') async slow() {}
  }
  const Timed = Through.with({}, { inherited: true, methods: 'async' });
  @OpenAll
  @ApiQuery({ name: 'page' })
  @Timed
  @Controller('demo')
  class Demo extends Crud {}
  @Controller('sibling')
  class Sibling extends Crud {}
  assert.deepEqual(await statuses([Demo, Sibling], ['GET /demo', 'GET /sibling']), [[200, 403], ADMINS]);
  assert.equal(Reflect.getMetadata('swagger/apiParameters', Crud.prototype.list), undefined);
});

check('a right that an import cycle left undefined stops the app from loading', () => {
  const Perm = marker({ name: 'Perm', positional: ['...rights'] });
  const define = () => {
    @Controller()
    class Files {
      @Perm('read', undefined) @Get() list() {}
    }
  };
  assert.throws(define, { code: 'INVALID_OPTION' });
});

check("methods exempts only what it refuses, of a subclass's routes too", async () => {
  const OnAsync = marker({
    key: Role.KEY,
    defaults: { role: 'admin' },
    onClass: 'methods',
    methods: 'async',
  });
  class Root {
    @Get('inherited') async inherited() {}
  }
  @OnAsync
  @UseGuards(RoleGuard)
  class Base extends Root {
    @Get('sync') sync() {}
    @Get('override') async override() {}
  }
  @Controller()
  class Sub extends Base {
    @Get('override') override async override() {}
    @Get('later') async later() {}
    @Get('later-sync') laterSync() {}
  }
  const requests = ['inherited', 'sync', 'override', 'later', 'later-sync'].map((path) => `GET /${path}`);
  assert.deepEqual(await statuses([Sub], requests), [ADMINS, OPEN, ADMINS, ADMINS, OPEN]);
});

check(
  'optionsFor reads what a hand-written decorator put under the key, and refuses what has no key',
  async () => {
    @SetMetadata(Role.KEY, { role: 'owner' })
    @Role('guest')
    @UseGuards(RoleGuard)
    @Controller()
    class Keys {
      @Get() list() {}
    }
    assert.deepEqual(await statuses([Keys], ['GET /']), [SHUT]);
    for (const wrong of [undefined, optionalArguments(Get)] as any[]) {
      assert.throws(() => optionsFor(wrong, contextOf(Keys, Keys.prototype.list)), {
        code: 'INVALID_CONFIG',
      });
    }
  },
);

const ROUTES = ['a', 'b', 'c'];

/** A class decorator as people write it: it puts the value on each route, inherited ones through a copy. */
const byHandOnMethods = (role, inherited) => (Class) => {
  const { prototype } = Class;
  for (const name of ROUTES.filter((name) =>
    inherited ? name in prototype : Class.declared.includes(name),
  )) {
    const fn = prototype[name];
    if (Reflect.getMetadata('own', fn)) continue;
    prototype[name] = () => {};
    Reflect.defineMetadata('role', { role }, prototype[name]);
  }
  Reflect.defineMetadata('role', { role }, Class);
};
const OnMethods = marker({ key: Role.KEY, defaults: { role: '' }, positional: ['role'], onClass: 'methods' });
const Checking = around((call) => call.proceed(), {
  key: Role.KEY,
  defaults: { role: '' },
  positional: ['role'],
});

/** Each pair is a use by hand, and the same with biwrap. */
const ON_METHOD = {
  role: (role) => [[SetMetadata('role', { role }), SetMetadata('own', true)], [Role(role)]],
  wrapper: () => [[], [Through]],
};
const ON_CLASS = {
  role: (role) => [[SetMetadata('role', { role })], [Role(role)]],
  wrapper: (_role, inherited) => [[], [Through.with({}, { inherited })]],
  picky: (_role, inherited) => [
    [],
    [Through.with({}, { inherited, methods: (_fn, { name }) => name === 'b' })],
  ],
  marks: (role, inherited) => [[byHandOnMethods(role, inherited)], [OnMethods.with({}, { inherited })(role)]],
  checks: (role, inherited) => [
    [byHandOnMethods(role, inherited)],
    [Checking.with({}, { inherited, methods: isRoute })(role)],
  ],
};

check("on every route of any hierarchy, optionsFor gives what Nest's Reflector gives by hand", () => {
  const usesOf = (kinds) =>
    fc.array(
      fc
        .tuple(
          fc.constantFrom<any>(...Object.values(kinds)),
          fc.constantFrom('user', 'admin', 'owner'),
          fc.boolean(),
        )
        .map(([kind, role, inherited]) => kind(role, inherited)),
      { maxLength: 3 },
    );
  const shape = fc.record({
    parent: fc.nat(),
    onClass: usesOf(ON_CLASS),
    methods: fc.dictionary(fc.constantFrom(...ROUTES), usesOf(ON_METHOD)),
  });

  function answers(shapes, side: 0 | 1, read) {
    const classes: any[] = [class {}];
    for (const { parent, onClass, methods } of shapes) {
      const Class = class extends classes[parent % classes.length] {
        static declared = Object.keys(methods);
      };
      for (const [name, uses] of Object.entries<any[]>(methods)) {
        const descriptor = { value: () => {}, writable: true, configurable: true };
        Object.defineProperty(Class.prototype, name, descriptor);
        const decorators = [...uses.flatMap((use) => use[side]), Get(name)];
        Object.defineProperty(
          Class.prototype,
          name,
          Reflect.decorate(decorators, Class.prototype, name, descriptor),
        );
      }
      classes.push(
        Reflect.decorate(
          onClass.flatMap((use) => use[side]),
          Class,
        ),
      );
    }
    return classes.map((Class) =>
      ROUTES.map((name) => Class.prototype[name] && read(Class, Class.prototype[name])),
    );
  }

  fc.assert(
    fc.property(fc.array(shape, { minLength: 1, maxLength: 6 }), (shapes) => {
      assert.deepEqual(
        answers(shapes, 1, (Class, handler) => optionsFor(Role, contextOf(Class, handler))),
        answers(shapes, 0, (Class, handler) => reflector.getAllAndOverride('role', [handler, Class])),
      );
    }),
    { seed: 20261220, numRuns: 2000 },
  );
});

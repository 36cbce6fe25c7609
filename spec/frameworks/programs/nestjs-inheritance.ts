import assert from 'node:assert/strict';
import {
  Controller,
  Delete,
  ForbiddenException,
  Get,
  Headers,
  RequestMethod,
  SetMetadata,
  UseGuards,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiQuery } from '@nestjs/swagger';
import { around, marker, optionalArguments } from 'biwrap';
import { optionsFor } from 'biwrap/nestjs';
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

const RoleOnMethods = marker({
  key: Role.KEY,
  defaults: { role: 'admin' },
  positional: ['role'],
  onClass: 'methods',
});

check("with onClass: 'methods', the nearest class's role wins on an inherited route", async () => {
  @RoleOnMethods('guest')
  @UseGuards(RoleGuard)
  class Base {
    @Get() list() {}
    @RoleOnMethods('guest') @Get('own') own() {}
  }
  @RoleOnMethods('admin')
  @Controller()
  class Admin extends Base {}
  assert.deepEqual(await statuses([Admin], ['GET /', 'GET /own']), [ADMINS, [200, 403]]);
});

check(
  "a handler that was bound gets its class's role, whatever methods says of the bound function",
  async () => {
    @RoleOnMethods.with({}, { methods: isRoute })
    @UseGuards(RoleGuard)
    @Controller()
    class Admin {
      constructor() {
        this.list = this.list.bind(this);
      }
      @Get() list() {}
    }
    assert.deepEqual(await statuses([Admin], ['GET /']), [ADMINS]);
  },
);

check("a skip ends with its method, but not with another library's wrapper on it", async () => {
  const Careless = (_prototype, _name, descriptor) => void (descriptor.value = () => {});
  class Mixin {
    @Get('replaced') replaced() {}
  }
  @Through
  @Role
  @UseGuards(RoleGuard)
  @Controller()
  class Admin {
    @Role.skip @Get('replaced') replaced() {}
    @Get('wrapped') @Careless @Role.skip wrapped() {}
  }
  Admin.prototype.replaced = Mixin.prototype.replaced;
  assert.deepEqual(await statuses([Admin], ['GET /replaced', 'GET /wrapped']), [ADMINS, OPEN]);
});

check("a mixin's route keeps the role of the mixin's class, where the controller has none", async () => {
  @RoleOnMethods
  class Mixin {
    @Get() list() {}
  }
  @UseGuards(RoleGuard)
  @Controller()
  class Users {}
  Object.assign(Users.prototype, { list: Mixin.prototype.list });
  assert.deepEqual(await statuses([Users], ['GET /']), [ADMINS]);
});

check("with inherited, a mixin's own role wins over the roles of a class and its subclass", async () => {
  const Inherited = RoleOnMethods.with({}, { inherited: true });
  @Inherited('user')
  @UseGuards(RoleGuard)
  class Base {
    @Get() wipe() {}
  }
  class Mixin {
    @Inherited('admin') @Get() wipe() {}
  }
  Base.prototype.wipe = Mixin.prototype.wipe;
  @Inherited('guest')
  @Controller()
  class Sub extends Base {}
  assert.deepEqual(await statuses([Sub], ['GET /']), [ADMINS]);
});

const isGet = (fn) => Reflect.getMetadata('method', fn) === RequestMethod.GET;
const PublicReads = marker({ name: 'PublicReads', onClass: 'methods', methods: isGet });
const PublicGuard = {
  canActivate: (context) => !!optionsFor(PublicReads, context) || roleOf(context) === 'admin',
};

check('a marker that opens the routes that methods picks opens no other bound handler', async () => {
  @PublicReads
  @UseGuards(PublicGuard)
  @Controller()
  class Articles {
    constructor() {
      this.list = this.list.bind(this);
      this.clear = this.clear.bind(this).bind(this);
    }
    @Get() list() {}
    @Delete() clear() {}
  }
  assert.deepEqual(await statuses([Articles], ['GET /', 'DELETE /']), [OPEN, ADMINS]);
});

@RoleOnMethods.with({ role: 'editor' }, { methods: 'async' })
class Pages {
  @Get('plain') plain() {}
  @Role('admin') @Get('own') own() {}
  @Get('twin') twin() {}
}
Object.assign(Pages.prototype, { other: function twin() {} });
const roleFor = (handler) => optionsFor(Role, contextOf(Pages, handler))?.role;

check('a bound handler whose method was not picked has no role', () => {
  assert.equal(roleFor(Pages.prototype.plain.bind(null)), undefined);
});

check(
  "a bound handler that has lost its method's own role gets its class's, though it was not picked",
  () => {
    assert.equal(roleFor(Pages.prototype.own.bind(null)), 'editor');
  },
);

check("a handler with the name of no method gets its class's role", () => {
  assert.equal(
    roleFor(function stranger() {}),
    'editor',
  );
});

check("a handler with the name of two methods gets its class's role", () => {
  assert.equal(roleFor(Pages.prototype.twin.bind(null)), 'editor');
});

// Drives the guard and the logger of the Nest page.
import assert from 'node:assert/strict';
import { Controller, Get, Logger, UseGuards } from '@nestjs/common';
import { marker } from 'biwrap';
import { Log } from 'biwrap/decorators';
import { optionsFor } from 'biwrap/nestjs';
import { check } from './check.js';
import { Login } from './login.js';
import { logged } from './nest-logged.js';
import { Invoices } from './nestjs-Invoices.js';
import { ArticlesModule, Public, Role, Roles } from './nestjs-Roles.js';
import { statuses } from './serve.js';

const ANYONE = ['anonymous', 'guest', 'editor', 'admin'];

/** Those of the callers whom the guard lets in. It must answer all others with 403. */
async function admitted(request: string, controllers: unknown[] = [], callers = ANYONE) {
  const [answers] = await statuses(controllers, [request], callers, [Login, ArticlesModule]);
  for (const status of answers) assert.ok([200, 201, 403].includes(status), `the answer was ${status}`);
  return callers.filter((_caller, index) => answers[index] !== 403);
}

check("@Public opens a route in spite of its controller's @Roles", async () => {
  assert.deepEqual(await admitted('GET /articles'), ANYONE);
});

check("a route takes each of its controller's roles", async () => {
  assert.deepEqual(await admitted('POST /articles'), ['editor', 'admin']);
});

check("a route's own @Roles replaces its controller's", async () => {
  @Roles(Role.Admin)
  @Controller()
  class Wider {
    @Roles(Role.Editor) @Get() route() {}
  }
  assert.deepEqual(await admitted('DELETE /articles'), ['admin']);
  assert.deepEqual(await admitted('GET /', [Wider]), ['editor']);
});

check('a route with neither decorator is shut, and so is a route that only skips', async () => {
  @Controller()
  class Forgotten {
    @Get() route() {}
  }
  @Roles(Role.Admin)
  @Controller()
  class Skipping {
    @Roles.skip @Get() route() {}
  }
  assert.deepEqual(await admitted('GET /', [Forgotten]), []);
  assert.deepEqual(await admitted('GET /', [Skipping]), []);
});

check('@Public on a controller fails when the class is defined', () => {
  const define = () => {
    // @ts-expect-error: the compiler refuses it too.
    @Public
    class Open {
      @Get() route() {}
    }
  };
  assert.throws(define, { code: 'UNSUPPORTED_SITE' });
});

check('@Roles wins beside @Public, in either order', async () => {
  @Controller()
  class OnMethods {
    @Public @Roles(Role.Admin) @Get('above') above() {}
    @Roles(Role.Admin) @Public @Get('below') below() {}
  }
  assert.deepEqual(await admitted('GET /above', [OnMethods]), ['admin']);
  assert.deepEqual(await admitted('GET /below', [OnMethods]), ['admin']);
});

class Crud {
  @Public @Get('open') open() {}
  @Roles(Role.Admin) @Get('admins') admins() {}
  @Roles(Role.Editor) @Get('editors') editors() {}
  @Get('plain') plain() {}
}

check("an inherited route keeps its own decorator, or else takes the subclass's", async () => {
  @Roles(Role.Editor)
  @Controller()
  class Child extends Crud {}
  assert.deepEqual(await admitted('GET /open', [Child]), ANYONE);
  assert.deepEqual(await admitted('GET /admins', [Child]), ['admin']);
  assert.deepEqual(await admitted('GET /plain', [Child]), ['editor']);
});

check("an override isn't opened by its parent method", async () => {
  @Roles(Role.Admin)
  @Controller()
  class Child extends Crud {
    @Get('open') override open() {}
    @Get('editors') override editors() {}
  }
  assert.deepEqual(await admitted('GET /open', [Child]), ['admin']);
  assert.deepEqual(await admitted('GET /editors', [Child]), []);
});

check("an override of an admin's route isn't opened by its controller", async () => {
  @Controller()
  class Open extends Crud {
    @Get('admins') override admins() {}
  }
  @Roles(Role.Admin, Role.Editor)
  @Controller()
  class Staff extends Crud {
    @Get('admins') override admins() {}
  }
  assert.deepEqual(await admitted('GET /admins', [Open]), ['admin']);
  assert.deepEqual(await admitted('GET /admins', [Staff]), ['admin']);
});

check("an override's own decorator replaces its parent method's", async () => {
  @Controller()
  class Child extends Crud {
    @Roles(Role.Editor) @Get('admins') override admins() {}
    @Public @Get('editors') override editors() {}
  }
  assert.deepEqual(await admitted('GET /admins', [Child]), ['editor']);
  assert.deepEqual(await admitted('GET /editors', [Child]), ANYONE);
});

check("a controller inherits its base class's @Roles", async () => {
  @Roles(Role.Admin)
  class Base {
    @Get() route() {}
  }
  @Controller()
  class Child extends Base {}
  assert.deepEqual(await admitted('GET /', [Child]), ['admin']);
});

check("a mixin's function in the place of a @Public route is shut", async () => {
  @Roles(Role.Admin)
  @Controller()
  class Replaced {
    @Public @Get() route() {}
  }
  class Mixin {
    @Get() route() {}
  }
  Replaced.prototype.route = Mixin.prototype.route;
  assert.deepEqual(await admitted('GET /', [Replaced], ['anonymous', 'editor']), []);
});

/** Another library's wrapper, which drops the metadata of the function that it wraps. */
const Careless: MethodDecorator = (
  _prototype,
  _name,
  descriptor: PropertyDescriptor,
): PropertyDescriptor => ({
  ...descriptor,
  value: (...args) => descriptor.value(...args),
});

check('a route that has lost its @Public is shut', async () => {
  @Controller()
  class Lost {
    @Get() @Careless @Public route() {}
  }
  assert.deepEqual(await admitted('GET /', [Lost]), []);
});

const Anonymous: MethodDecorator = (_prototype, _name, descriptor: PropertyDescriptor) => {
  const method = descriptor.value;
  descriptor.value = function (...args) {
    return method.apply(this, args);
  };
};

for (const [kind, Wrapper] of Object.entries({ 'a renaming': Careless, 'an anonymous': Anonymous })) {
  @Roles(Role.Admin, Role.Editor)
  @Controller()
  class Staff {
    @Get('lost') @Wrapper @Roles(Role.Admin) lost() {}
    @Get('both') @Public @Wrapper @Roles(Role.Admin) both() {}
    @Get('kept') @Roles(Role.Editor) @Wrapper kept() {}
    @Get('wrapped') @Wrapper wrapped() {}
    @Get('plain') plain() {}
  }
  @Roles(Role.Admin, Role.Editor)
  @Controller()
  class Overriding extends Crud {
    @Get('admins') @Wrapper override admins() {
      return super.admins();
    }
    @Get('plain') @Wrapper override plain() {}
  }
  @Roles(Role.Admin, Role.Editor)
  @Controller()
  class NothingHidden extends Crud {
    @Get('admins') @Roles(Role.Admin) @Wrapper override admins() {}
    @Get('editors') @Public @Wrapper override editors() {}
    @Get('plain') @Wrapper override plain() {}
  }
  @Controller()
  class Unmarked {
    @Get('lost') @Wrapper @Roles(Role.Editor) lost() {}
    @Get('wrapped') @Wrapper wrapped() {}
  }

  const claims: [string, string, unknown, string[]][] = [
    ['@Roles beneath it holds', 'lost', Staff, ['admin']],
    ['@Roles above it holds', 'kept', Staff, ['editor']],
    ["an override keeps its parent method's @Roles", 'admins', Overriding, ['admin']],
    ['a route that may be the one with a hidden rule must pass that rule', 'wrapped', Staff, ['admin']],
    ['a route that kept its name need not', 'plain', Staff, ['editor', 'admin']],
    ["where no rule is hidden, the controller's holds", 'plain', NothingHidden, ['editor', 'admin']],
    ["@Public above it sets a parent method's rule aside", 'editors', NothingHidden, ANYONE],
    ["another route's hidden rule opens nothing", 'wrapped', Unmarked, []],
  ];
  for (const [claim, path, controller, callers] of claims)
    check(`with ${kind} wrapper, ${claim}`, async () => {
      assert.deepEqual(await admitted(`GET /${path}`, [controller]), callers);
    });

  check(`with ${kind} wrapper between @Public and @Roles, the route stays shut`, async () => {
    assert.deepEqual(await admitted('GET /both', [Staff], ['anonymous', 'editor']), []);
  });
}

check("the guard finds a bound route's own @Roles by the method's name", async () => {
  @Roles(Role.Admin, Role.Editor)
  @Controller()
  class Bound {
    constructor() {
      this.route = this.route.bind(this);
    }
    @Roles(Role.Admin) @Get() route() {}
  }
  assert.deepEqual(await admitted('GET /', [Bound]), ['admin']);
});

check('an opening marker on a controller opens a route that has lost its skip', async () => {
  const Open = marker({ name: 'Open' });
  @Open
  @UseGuards({ canActivate: (context) => optionsFor(Open, context) !== undefined })
  @Controller()
  class Wide {
    @Get('kept') @Open.skip @Careless kept() {}
    @Get('lost') @Careless @Open.skip lost() {}
  }
  assert.deepEqual(await statuses([Wide], ['GET /kept', 'GET /lost'], ['anonymous']), [[403], [200]]);
});

check('@Roles with no role, or an undefined role, fails when the class is defined', () => {
  const define = (...roles: any[]) => {
    class Broken {
      @((Roles as any)(...roles)) route() {}
    }
  };
  assert.throws(() => define(), { code: 'MISSING_OPTION' });
  assert.throws(() => define(Role.Admin, undefined), { code: 'INVALID_OPTION' });
});

check("a numeric enum's 0 is a role like any other", async () => {
  @Controller()
  class Numbered {
    @Roles(0 as unknown as Role) @Get() route() {}
  }
  assert.deepEqual(await admitted('GET /', [Numbered], ['anonymous', '0', '1']), ['0']);
});

check("Log writes to the service's private logger", async () => {
  const lines = await logged(() => new Invoices().send(7));
  assert.equal(lines[0], 'Invoices: Invoices.send(id=7) started');
});

check('Log on a whole class finds a private logger too', async () => {
  @Log({ logger: (self: Mails) => self.logger })
  class Mails {
    private readonly logger = new Logger('Mails');
    send() {}
  }
  const lines = await logged(() => new Mails().send());
  assert.equal(lines[0], 'Mails: Mails.send() started');
});

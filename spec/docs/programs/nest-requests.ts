// Drives the guard and the logger of the Nest page.
import assert from 'node:assert/strict';
import { Controller, Get, Inject, Injectable, Logger, Module, Scope } from '@nestjs/common';
import { APP_GUARD, DiscoveryModule, DiscoveryService, REQUEST } from '@nestjs/core';
import { Log } from 'biwrap/decorators';
import { checkMarkers } from 'biwrap/nestjs';
import { ClsModule, InjectableProxy } from 'nestjs-cls';
import { check } from './check.js';
import { Login } from './login.js';
import { logged } from './nest-logged.js';
import { ArticlesModule } from './nestjs-ArticlesController.js';
import { Invoices } from './nestjs-Invoices.js';
import { Public, Role, Roles, RolesGuard, RolesModule } from './nestjs-Roles.js';
import { serve, statuses } from './serve.js';
import { Anonymous, Dropping } from './wrappers.js';

const ANYONE = ['anonymous', 'guest', 'editor', 'admin'];

/** Those of the callers whom the guard lets in. It must answer all others with 403. */
async function admitted(request: string, controllers: unknown[] = [], callers = ANYONE) {
  const [answers] = await statuses(controllers, [request], callers, [Login, ArticlesModule]);
  for (const status of answers) assert.ok([200, 201, 403].includes(status), `the answer was ${status}`);
  return callers.filter((_caller, index) => answers[index] !== 403);
}

/** The methods for which the check stops an app with this controller. */
async function faultsOf(controller: unknown, providers: unknown[] = [], imports: unknown[] = [RolesModule]) {
  const error = await serve([controller], async () => undefined, providers, imports).catch((error) => error);
  if (!error) return [];
  assert.equal(error.code, 'UNSUPPORTED_SITE');
  return error.message.match(/(?<=^- )[\w.]+/gm);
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

check("an override without a rule stops the app, whatever its controller's rule", async () => {
  @Roles(Role.Admin, Role.Editor)
  @Controller()
  class Child extends Crud {
    @Get('open') override open() {}
    @Get('admins') override admins() {}
    @Get('plain') override plain() {}
  }
  assert.deepEqual(await faultsOf(Child), ['Child.open', 'Child.admins']);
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

check("a mixin's function in the place of a @Public route stops the app", async () => {
  @Roles(Role.Admin)
  @Controller()
  class Replaced {
    @Public @Get() route() {}
  }
  class Mixin {
    @Get() route() {}
  }
  Replaced.prototype.route = Mixin.prototype.route;
  assert.deepEqual(await faultsOf(Replaced), ['Replaced.route']);
});

for (const [kind, Wrapper] of Object.entries({ 'a renaming': Dropping, 'an anonymous': Anonymous })) {
  check(`a rule beneath ${kind} wrapper stops the app`, async () => {
    @Roles(Role.Admin, Role.Editor)
    @Controller()
    class Staff extends Crud {
      @Get('lost') @Wrapper @Roles(Role.Admin) lost() {}
      @Get('both') @Public @Wrapper @Roles(Role.Admin) both() {}
      @Get('login') @Wrapper @Public login() {}
      @Get('skips') @Wrapper @Roles.skip skips() {}
      @Get('kept') @Roles(Role.Editor) @Wrapper kept() {}
      @Get('admins') @Wrapper override admins() {}
    }
    const atFault = ['lost', 'both', 'login', 'skips', 'admins'].map((name) => `Staff.${name}`);
    assert.deepEqual(await faultsOf(Staff), atFault);
  });

  check(`a rule above ${kind} wrapper holds, and a route with none gets its controller's`, async () => {
    @Roles(Role.Admin, Role.Editor)
    @Controller()
    class Staff extends Crud {
      @Get('admins') @Roles(Role.Admin) @Wrapper override admins() {}
      @Get('editors') @Public @Wrapper override editors() {}
      @Get('plain') @Wrapper override plain() {}
    }
    assert.deepEqual(await admitted('GET /admins', [Staff]), ['admin']);
    assert.deepEqual(await admitted('GET /editors', [Staff]), ANYONE);
    assert.deepEqual(await admitted('GET /plain', [Staff]), ['editor', 'admin']);
  });
}

@Roles(Role.Admin, Role.Editor)
@Controller()
class Bound {
  constructor() {
    this.route = this.route.bind(this);
  }
  @Roles(Role.Admin) @Get() route() {}
}

check('a marked route that the constructor binds stops the app', async () => {
  assert.deepEqual(await faultsOf(Bound), ['Bound.route']);
});

@Controller({ scope: Scope.REQUEST })
class BoundPerRequest extends Bound {}

@Controller()
class BoundWithRequest extends Bound {
  constructor(@Inject(REQUEST) readonly request: unknown) {
    super();
  }
}

@Controller({ scope: Scope.REQUEST })
class ShadowedPerRequest extends Crud {
  override admins = () => {};
}

for (const [how, controller, path] of [
  ['binds a marked route', BoundPerRequest, '/'],
  ['injects the request and binds a marked route', BoundWithRequest, '/'],
  ['has an arrow function in the place of a marked route', ShadowedPerRequest, '/admins'],
] as const) {
  check(`a request-scoped controller that ${how} fails each request`, async () => {
    const ask = (call) =>
      Promise.all(ANYONE.map(async (role) => (await call(path, { headers: { role } }))[0]));
    const codes: string[] = [];
    const prepare = (app) =>
      app.useGlobalFilters({
        catch(error, host) {
          codes.push(error.code);
          host.switchToHttp().getResponse().sendStatus(500);
        },
      });
    assert.deepEqual(
      await serve([controller], ask, [], [Login, RolesModule], { prepare }),
      [500, 500, 500, 500],
    );
    assert.deepEqual(
      codes,
      ANYONE.map(() => 'UNSUPPORTED_SITE'),
    );
  });
}

check('the check sees a class behind any kind of provider, and passes over other values', async () => {
  class Hidden {
    @Dropping @Roles(Role.Admin) route() {}
  }
  class ByClass extends Hidden {}
  class ByValue extends Hidden {}
  class ByFactory extends Hidden {}
  class PerRequest extends Hidden {}
  class Transient extends Hidden {}
  @InjectableProxy({ strict: true })
  class Tenant {}
  @Controller()
  class Sound extends Crud {}

  const providers = [
    { provide: 'class', useClass: ByClass },
    { provide: 'alias', useExisting: 'class' },
    { provide: 'value', useValue: new ByValue() },
    { provide: 'factory', useFactory: async () => new ByFactory() },
    { provide: 'request', useClass: PerRequest, scope: Scope.REQUEST },
    { provide: 'transient', useClass: Transient, scope: Scope.TRANSIENT },
    { provide: 'later', useFactory: () => ({}), scope: Scope.REQUEST },
    ...[null, 0, 'text', Object.create(null), Hidden].map((useValue) => ({ provide: Symbol(), useValue })),
  ];
  const imports = [RolesModule, ClsModule.forRoot(), ClsModule.forFeature(Tenant)];
  const names = ['ByClass', 'ByValue', 'ByFactory', 'PerRequest', 'Transient'];
  assert.deepEqual(
    await faultsOf(Sound, providers, imports),
    names.map((name) => `${name}.route`),
  );
});

check("a rule hidden in a mixin's class is found only if that class is a provider", async () => {
  class Mixin {
    @Get() @Dropping @Roles(Role.Admin) route() {}
  }
  @Controller()
  class Mixed {}
  Object.assign(Mixed.prototype, { route: Mixin.prototype.route });
  assert.deepEqual(await faultsOf(Mixed), []);
  assert.deepEqual(await faultsOf(Mixed, [Mixin]), ['Mixin.route']);
});

check("a request-scoped guard gets no onModuleInit, so its module's hook must run the check", async () => {
  @Injectable({ scope: Scope.REQUEST })
  class ScopedGuard extends RolesGuard {}
  const metadata = { imports: [DiscoveryModule], providers: [{ provide: APP_GUARD, useClass: ScopedGuard }] };
  @Module(metadata)
  class Unchecked {}
  @Module(metadata)
  class Checked {
    constructor(private readonly discovery: DiscoveryService) {}
    onModuleInit() {
      checkMarkers(this.discovery, Roles, Public);
    }
  }
  @Controller()
  class Lost {
    @Get() @Dropping @Roles(Role.Admin) route() {}
  }
  assert.deepEqual(await faultsOf(Lost, [], [Unchecked]), []);
  assert.deepEqual(await faultsOf(Lost, [], [Checked]), ['Lost.route']);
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

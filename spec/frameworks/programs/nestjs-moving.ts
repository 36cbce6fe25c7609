// Each decorator that an app wrote by hand, beside its biwrap form. Call sites and guards are the same for both.
import assert from 'node:assert/strict';
import {
  applyDecorators,
  Body,
  Controller,
  createParamDecorator,
  type ExecutionContext,
  Get,
  Module,
  type ModuleMetadata,
  Post,
  SetMetadata,
  UseGuards,
} from '@nestjs/common';
import { DiscoveryModule, DiscoveryService, NestFactory, Reflector } from '@nestjs/core';
import { ApiBearerAuth, ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { biwrap, compose, marker, optionalArguments } from 'biwrap';
import { Transform } from 'class-transformer';
import { IsString, MaxLength } from 'class-validator';
import { check } from './check.js';
import { serve } from './serve.js';

const reflector = new Reflector();
const requestOf = (context: ExecutionContext) => context.switchToHttp().getRequest();
const levels = (context: ExecutionContext) => [context.getHandler(), context.getClass()];

/** All that a client, and the Swagger document, can tell of some controllers. */
function survey(controllers, requests: [path: string, init?: RequestInit][]) {
  return serve(controllers, async (call, app) => {
    const responses: [number, string][] = [];
    for (const [path, init] of requests) responses.push(await call(path, init));
    return { responses, document: SwaggerModule.createDocument(app, new DocumentBuilder().build()) };
  });
}
const statuses = ({ responses }) => responses.map(([status]) => status);

check('@Auth combines a list, two guards and ApiBearerAuth, on methods and on classes', async () => {
  let order: string[] = [];
  const LoginGuard = {
    canActivate: (context) => order.push('login') > 0 && !!requestOf(context).headers.role,
  };
  const RolesGuard = {
    canActivate: (context) =>
      order.push('roles') > 0 &&
      reflector.getAllAndOverride('roles', levels(context)).includes(requestOf(context).headers.role),
  };
  const byHand = (...roles: string[]) =>
    applyDecorators(
      SetMetadata('roles', roles),
      UseGuards(LoginGuard),
      UseGuards(RolesGuard),
      ApiBearerAuth(),
    );
  const asList = compose(
    ({ roles }: { roles: string[] }) => [
      SetMetadata('roles', roles),
      UseGuards(RolesGuard),
      UseGuards(LoginGuard),
      ApiBearerAuth(),
    ],
    { positional: ['...roles'] },
  );
  const asItIs = compose(({ roles }: { roles: string[] }) => byHand(...roles), { positional: ['...roles'] });

  async function run(Auth: (...roles: string[]) => MethodDecorator & ClassDecorator) {
    @Controller('one')
    class One {
      @Auth('admin', 'editor') @Get('above') above() {}
      @Get('below') @Auth('admin') below() {}
    }
    @Auth('admin', 'editor')
    @Controller('all')
    class All extends One {
      @Get('own') own() {}
    }
    order = [];
    const paths = ['/one/above', '/one/below', '/all/own', '/all/below'];
    const requests = paths.flatMap((path) =>
      ['', 'guest', 'editor'].map((role): any => [path, { headers: { role } }]),
    );
    return { ...(await survey([One, All], requests)), order };
  }
  const original = await run(byHand);
  assert.deepEqual(statuses(original), [403, 403, 200, 403, 403, 403, 403, 403, 200, 403, 403, 403]);
  assert.deepEqual(
    [original.order.slice(0, 3), original.document.paths['/all/own'].get!.security],
    [['login', 'login', 'roles'], [{ bearer: [] }]],
  );
  assert.deepEqual([await run(asList), await run(asItIs)], [original, original]);
});

check('@Permission is read by a guard that expects the plain string', async () => {
  const Guard = {
    canActivate: (context) =>
      reflector.get('permission', context.getHandler()) === requestOf(context).headers.may,
  };
  const run = (Permission: (name: string) => MethodDecorator) => {
    @Controller()
    @UseGuards(Guard)
    class Reports {
      @Permission('export') @Get() export() {}
    }
    return survey([Reports], [['/'], ['/', { headers: { may: 'export' } }]]);
  };
  const original = await run((name) => SetMetadata('permission', name));
  assert.deepEqual(statuses(original), [403, 200]);
  const Permission = compose(({ name }: { name: string }) => SetMetadata('permission', name), {
    required: ['name'],
    positional: ['name'],
  });
  assert.deepEqual(await run(Permission), original);
});

check('a class decorator passes a free-form object to @Module', async () => {
  @Controller('health')
  class Health {
    @Get() read() {}
  }
  @Controller('books')
  class Books {
    @Get() read() {}
  }
  const byHand = (metadata: ModuleMetadata) =>
    Module({ ...metadata, controllers: [Health, ...metadata.controllers!] });
  const ours = compose(({ metadata }: { metadata: ModuleMetadata }) => byHand(metadata), {
    required: ['metadata'],
    positional: ['metadata'],
    named: false,
    on: ['class'],
  });
  const run = (Feature: (metadata: ModuleMetadata) => ClassDecorator) => {
    @Feature({ controllers: [Books] })
    class Library {}
    return serve(
      [],
      async (call, app) => [
        await call('/health'),
        await call('/books'),
        SwaggerModule.createDocument(app, new DocumentBuilder().build()),
      ],
      [],
      [Library],
    );
  };
  const original = await run(byHand);
  assert.deepEqual(original.slice(0, 2), Array(2).fill([200, '']));
  assert.deepEqual(await run(ours), original);
});

check('a field decorator combines class-validator, class-transformer and ApiProperty', async () => {
  const parts = (max: number) => [
    ApiProperty({ maxLength: max }),
    IsString(),
    MaxLength(max),
    Transform(({ value }) => value?.trim?.() ?? value),
  ];
  const run = (Text: (max?: number) => PropertyDecorator) => {
    class Book {
      @Text(4) title!: string;
      @Text() note: string = 'none';
    }
    @Controller()
    class Books {
      @Post() add(@Body() book: Book) {
        return book;
      }
    }
    const post = (title): any => [
      '/',
      { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ title }) },
    ];
    return survey([Books], ['  Emma  ', 'Ulysses', 1].map(post));
  };
  const original = await run((max = 10) => applyDecorators(...parts(max).reverse()));
  assert.deepEqual(statuses(original), [201, 400, 400]);
  assert.match(JSON.stringify(original.document.components), /"title":\{"type":"string","maxLength":4\}/);
  assert.deepEqual(
    await run(
      compose(({ max }) => parts(max), { defaults: { max: 10 }, positional: ['max'], on: ['field'] }),
    ),
    original,
  );
});

check('@CurrentUser works bare, with a key and with a pipe class', async () => {
  const byHand = createParamDecorator((key: string | undefined, context) => {
    const user = { name: requestOf(context).headers.user };
    return key ? user[key] : user;
  });
  const CurrentUser = optionalArguments(byHand, { leadingFunction: 'option' });
  class Shout {
    transform(user) {
      return user.name.toUpperCase();
    }
  }
  const run = (Me) => survey([Me], [['/', { headers: { user: 'guest' } }]]);
  const original = await run(
    (() => {
      @Controller()
      class Me {
        @Get() read(@byHand() user: object, @byHand('name') name: string, @byHand(Shout) loud: string) {
          return [user, name, loud];
        }
      }
      return Me;
    })(),
  );
  @Controller()
  class Me {
    @Get() read(
      @CurrentUser user: object,
      @CurrentUser('name') name: string,
      @CurrentUser(Shout) loud: string,
    ) {
      return [user, name, loud];
    }
  }
  assert.deepEqual(original.responses, [[200, '[{"name":"guest"},"guest","GUEST"]']]);
  assert.deepEqual(await run(Me), original);
});

check('a repeatable @OnJob is found app-wide at start-up', async () => {
  async function run(OnJob: (job: string) => MethodDecorator, jobsOf: (instance) => string[]) {
    class Mails {
      @OnJob('signup') @OnJob('reset') send() {}
    }
    class Reports extends Mails {
      @OnJob('nightly') build() {}
    }
    const values = ['a string', 7, null].map((useValue, i) => ({ provide: `value ${i}`, useValue }));
    @Module({ imports: [DiscoveryModule], providers: [Mails, Reports, ...values] })
    class App {}
    const app = await NestFactory.createApplicationContext(App, { logger: false });
    return app
      .get(DiscoveryService)
      .getProviders()
      .flatMap(({ instance }) => jobsOf(instance));
  }
  const original = await run(
    (job) => (target, key) =>
      Reflect.defineMetadata(
        'jobs',
        [`${String(key)} ${job}`, ...(Reflect.getMetadata('jobs', target) ?? [])],
        target,
      ),
    (instance) => (Object(instance) === instance && Reflect.getMetadata('jobs', instance)) || [],
  );
  const OnJob = marker({
    required: ['job'],
    positional: ['job'],
    types: {} as { job: string },
    on: ['method'],
  });
  const found = await run(OnJob, (instance) =>
    OnJob.membersOf(instance).flatMap(({ site }) =>
      OnJob.allOptionsOf(instance, site.name).map(({ job }) => `${String(site.name)} ${job}`),
    ),
  );
  assert.deepEqual(found, ['send signup', 'send reset', 'send signup', 'send reset', 'build nightly']);
  assert.deepEqual(found.sort(), original.sort());
});

check('compose makes a wrapper that drops metadata safe above @Get', async () => {
  const Careless = (): MethodDecorator => (_target, _key, descriptor: PropertyDescriptor) => {
    const fn = descriptor.value;
    descriptor.value = function (...args) {
      return `[${fn.apply(this, args)}]`;
    };
  };
  const Guard = { canActivate: (context) => !!requestOf(context).headers.role };
  const run = (Above: MethodDecorator, Below: MethodDecorator = () => {}) => {
    @Controller()
    class Pages {
      @Above @UseGuards(Guard) @Get() @Below read() {
        return 'page';
      }
    }
    return survey([Pages], [['/'], ['/', { headers: { role: 'admin' } }]]);
  };
  assert.deepEqual(statuses(await run(Careless())), [404, 404]);
  const [original, ours] = [await run(() => {}, Careless()), await run(compose(Careless))];
  assert.deepEqual([statuses(ours), ours.responses], [[403, 200], original.responses]);
  // Even beneath @Get, the original loses the method's name.
  original.document.paths['/'].get!.operationId = 'Pages_read';
  assert.deepEqual(ours.document, original.document);
});

check("DiscoveryService knows a subclass from onClass: 'self' that is made first", async () => {
  const Extended = biwrap((Base) => class extends Base {}, { onClass: 'self' });
  const Feature = DiscoveryService.createDecorator();
  @Feature()
  @Extended
  class Reports {}
  @Module({ imports: [DiscoveryModule], providers: [Reports] })
  class App {}
  const app = await NestFactory.createApplicationContext(App, { logger: false });
  const found = app.get(DiscoveryService).getProviders({ metadataKey: Feature.KEY });
  assert.deepEqual(
    found.map(({ metatype }) => metatype),
    [Reports],
  );
});

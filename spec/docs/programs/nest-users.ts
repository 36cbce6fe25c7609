// Where the guard of the Nest page, and its CurrentUser, find a user on each transport.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Controller, Get, Global, Module, Post, Scope, UseGuards } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { Field, Int, ObjectType, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { MessagePattern } from '@nestjs/microservices';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { around } from 'biwrap';
import { check } from './check.js';
import { Login } from './login.js';
import { serveTcp } from './nest-tcp.js';
import { askHybrid, graphql, PLATFORMS, post, SOCKETS } from './nest-transports.js';
import { Auth, CurrentUser } from './nestjs-Auth.js';
import { Public, Role, Roles, RolesGuard, RolesModule } from './nestjs-Roles.js';
import { serve } from './serve.js';
import { Dropping } from './wrappers.js';

const { version } = JSON.parse(readFileSync('../../node_modules/@nestjs/core/package.json', 'utf8'));
const isNest11 = version.startsWith('11.');
const CALLERS = ['anonymous', 'editor', 'admin'];
const FORGED = {
  user: { role: 'admin' },
  raw: { user: { role: 'admin' } },
  req: { user: { role: 'admin' } },
};

/** Asks as each caller in turn, with the role in the header that `Login` reads. */
async function asEach<T>(ask: (headers: { role: string }) => Promise<T>, callers = CALLERS) {
  const answers: T[] = [];
  for (const role of callers) answers.push(await ask({ role }));
  return answers;
}

/** The value of a GraphQL query, or its first error's message, for each caller. */
function queried(
  resolver,
  query: string,
  imports: any[],
  { adapter = undefined as any, callers = CALLERS } = {},
) {
  const ask = (call) =>
    asEach(async (headers) => {
      const { data, errors } = JSON.parse((await call('/graphql', post({ query }, headers)))[1]);
      return errors?.[0].message ?? data;
    }, callers);
  return serve([], ask, [resolver], [Login, ...imports], { adapter });
}
const FORBIDDEN = 'Forbidden resource';

/** A row with a `user` of its own, as an article has its author. */
@ObjectType()
class Article {
  @Field() title: string = 'Emma';
}
const article = () => Object.assign(new Article(), FORGED);

/** `RolesModule` without its global guard, so that only a guard from `@UseGuards` can refuse. */
@Global()
@Module({ imports: [DiscoveryModule], exports: [DiscoveryModule] })
class DiscoveryAlone {}

for (const [guard, Admins, imports] of [
  ['RolesGuard', Roles(Role.Admin) as MethodDecorator, [RolesModule]],
  ['Auth', Auth(Role.Admin) as MethodDecorator, [DiscoveryAlone]],
] as [string, MethodDecorator, any[]][]) {
  @Controller()
  class Vault {
    @Admins @Post() route() {}
    @Admins @MessagePattern('shut') shut() {
      return 'ran';
    }
    @Public @MessagePattern('open') open() {
      return 'ran';
    }
  }
  @Resolver(() => Article)
  class Articles {
    @Public @Query(() => Article) article() {
      return article();
    }
    @Admins @Query(() => Int) count() {
      return 1;
    }
    @Admins @ResolveField(() => Int) sales() {
      return 2;
    }
  }
  @WebSocketGateway()
  class Chat {
    @UseGuards(...(guard === 'RolesGuard' ? [RolesGuard] : [])) @Admins @SubscribeMessage('shut') shut() {
      return { event: 'ran' };
    }
  }

  for (const [platform, adapter] of PLATFORMS) {
    check(`${guard} admits only the admin whom a middleware has set, on ${platform}`, async () => {
      const ask = (call) => asEach(async (headers) => (await call('/', post(FORGED, headers)))[0]);
      assert.deepEqual(await serve([Vault], ask, [], [Login, ...imports], { adapter }), [403, 403, 201]);
    });

    check(`${guard} admits only an admin to a query, on ${platform}`, async () => {
      const answers = await queried(Articles, '{ count }', [graphql(), ...imports], { adapter });
      assert.deepEqual(answers, [FORBIDDEN, FORBIDDEN, { count: 1 }]);
    });

    check(`${guard} goes by the caller of a field and not by its parent's user, on ${platform}`, async () => {
      const guarded = graphql({ fieldResolverEnhancers: ['guards'] });
      const answers = await queried(Articles, '{ article { sales } }', [guarded, ...imports], { adapter });
      assert.deepEqual(answers, [FORBIDDEN, FORBIDDEN, { article: { sales: 2 } }]);
    });
  }

  check(`${guard} admits an admin whom a Fastify hook has set on the request itself`, async () => {
    const prepare = (app) =>
      app
        .getHttpAdapter()
        .getInstance()
        .addHook('onRequest', async (request) => void (request.user = { role: request.headers.role }));
    const ask = (call) => asEach(async (headers) => (await call('/', post({}, headers)))[0]);
    const setting = { adapter: PLATFORMS[1][1], prepare };
    assert.deepEqual(await serve([Vault], ask, [], imports, setting), [403, 403, 201]);
  });

  check(`${guard} refuses a TCP payload that names an admin`, async () => {
    const answer = await serveTcp([Vault], imports, (send) => send('shut', FORGED));
    assert.equal(answer.message, FORBIDDEN);
  });

  check(`${guard} leaves a microservice's public handler open`, async () => {
    assert.equal(await serveTcp([Vault], imports, (send) => send('open')), 'ran');
  });

  check(`${guard} refuses a gateway's message that names an admin`, async () => {
    const [[, { message }]] = await SOCKETS['Socket.IO']([Chat], imports, ['shut'], FORGED);
    assert.equal(message, FORBIDDEN);
  });
}

check('under @UseGuards on a gateway, the guard runs the check with no global guard', async () => {
  @UseGuards(RolesGuard)
  @WebSocketGateway()
  class Chat {
    @SubscribeMessage('wipe') @Dropping @Roles(Role.Admin) wipe() {}
  }
  await assert.rejects(SOCKETS['Socket.IO']([Chat], [DiscoveryAlone], []), {
    code: 'UNSUPPORTED_SITE',
    message: /Chat\.wipe: a wrapper hides its @Roles/,
  });
});

check('the check stops a microservice whose handler has lost its @Roles', async () => {
  @Controller()
  class Jobs {
    @MessagePattern('wipe') @Dropping @Roles(Role.Admin) wipe() {}
  }
  await assert.rejects(
    serveTcp([Jobs], [RolesModule], (send) => send('wipe')),
    { code: 'UNSUPPORTED_SITE' },
  );
});

check('a request-scoped microservice handler that its constructor binds never runs', async () => {
  @Roles(Role.Admin)
  @Controller({ scope: Scope.REQUEST })
  class Jobs {
    constructor() {
      this.wipe = this.wipe.bind(this);
    }
    @Public @MessagePattern('wipe') wipe() {
      return 'ran';
    }
  }
  const answer = await serveTcp([Jobs], [RolesModule], (send) => send('wipe'));
  assert.equal(answer.message, 'Internal server error');
});

@Controller()
class Me {
  @Get() route(@CurrentUser('role') role = 'nobody') {
    return role;
  }
  @MessagePattern('role') message(@CurrentUser('role') role = 'nobody') {
    return role;
  }
}
@Resolver(() => Article)
class Readers {
  @Query(() => Article) article() {
    return article();
  }
  @ResolveField(() => String) reader(@CurrentUser('role') role = 'nobody') {
    return role;
  }
}

for (const [platform, adapter] of PLATFORMS) {
  check(`CurrentUser gives the user whom a middleware has set, on ${platform}`, async () => {
    const ask = (call) => asEach(async (headers) => (await call('/', { headers }))[1]);
    assert.deepEqual(await serve([Me], ask, [], [Login], { adapter }), ['nobody', 'editor', 'admin']);
  });
}

check('CurrentUser takes no user from a TCP payload', async () => {
  assert.equal(await serveTcp([Me], [], (send) => send('role', FORGED)), 'nobody');
});

check("CurrentUser gives a field's caller, and not its parent's user", async () => {
  const answers = await queried(Readers, '{ article { reader } }', [graphql()]);
  assert.deepEqual(
    answers.map(({ article }) => article.reader),
    ['nobody', 'editor', 'admin'],
  );
});

@Controller()
class Jobs {
  @Roles(Role.Admin) @MessagePattern('wipe') wipe() {
    return 'ran';
  }
}

check("a global guard misses a hybrid app's microservice", async () => {
  assert.equal(await askHybrid([Jobs], [RolesModule], 'wipe'), 'ran');
});

check("with inheritAppConfig, a global guard shuts a hybrid app's microservice", async () => {
  const answer = await askHybrid([Jobs], [RolesModule], 'wipe', { inheritAppConfig: true });
  assert.equal(answer.message, FORBIDDEN);
});

check(`a global guard ${isNest11 ? 'misses' : 'shuts'} a gateway`, async () => {
  @WebSocketGateway()
  class Chat {
    @Roles(Role.Admin) @SubscribeMessage('wipe') wipe() {
      return { event: 'done', data: { message: 'ran' } };
    }
  }
  const [[, { message }]] = await SOCKETS['Socket.IO']([Chat], [RolesModule], ['wipe']);
  assert.equal(message, isNest11 ? 'ran' : FORBIDDEN);
});

@Resolver()
class Totals {
  @Roles(Role.Admin) @Query(() => Int) total() {
    return 3;
  }
}

check(
  `a wrapper with \`inherited\` ${isNest11 ? 'keeps' : 'drops'} a resolver's inherited query`,
  async () => {
    const wrapping = () => around((call) => call.proceed(), { inherited: true })();
    // Nest gives a base class's queries to only one subclass, so each resolver gets a base of its own.
    const wrappedBase = () => {
      @wrapping()
      class Base {
        @Query(() => Int) inherited() {
          return 1;
        }
      }
      return Base;
    };
    @Resolver()
    class Plain extends wrappedBase() {}
    @wrapping()
    @Resolver()
    class Wrapping extends wrappedBase() {
      @Query(() => Int) own() {
        return 2;
      }
    }
    const ask = (resolver) => queried(resolver, '{ inherited }', [graphql()], { callers: ['admin'] });
    assert.deepEqual(await ask(Plain), [{ inherited: 1 }]);
    if (isNest11) assert.deepEqual(await ask(Wrapping), [{ inherited: 1 }]);
    else await assert.rejects(ask(Wrapping), /Query.inherited defined in resolvers, but not in schema/);
  },
);

async function answerAfterAnAdmin(context: object) {
  const imports = [graphql({ context }), RolesModule];
  return (await queried(Totals, '{ total }', imports, { callers: ['admin', 'anonymous'] }))[1];
}

check('a GraphQL context from a function has the request of each caller', async () => {
  assert.equal(await answerAfterAnAdmin(() => ({})), FORBIDDEN);
});

check(
  `a GraphQL context that is an object ${isNest11 ? 'keeps' : "doesn't keep"} the first request`,
  async () => {
    assert.deepEqual(await answerAfterAnAdmin({}), isNest11 ? { total: 3 } : FORBIDDEN);
  },
);

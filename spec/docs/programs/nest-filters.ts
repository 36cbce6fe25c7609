// Drives the filters of the Nest page over HTTP, GraphQL and WebSockets.
import assert from 'node:assert/strict';
import { Body, Controller, Get, Post, UseFilters } from '@nestjs/common';
import { Field, ObjectType, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { MessagePattern } from '@nestjs/microservices';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { Timeout, Validate } from 'biwrap/decorators';
import { NEVER } from 'rxjs';
import { check } from './check.js';
import { logged } from './nest-logged.js';
import { askHybrid, graphql, PLATFORMS, post, SOCKETS } from './nest-transports.js';
import { FiltersModule, TimeoutFilter, ValidationFilter } from './nestjs-TimeoutFilter.js';
import { serve } from './serve.js';

@Controller()
class Stalled {
  @Timeout(1) @Get('promise') promise() {
    return new Promise(() => {});
  }
  @Timeout(1) @Get('observable') observable() {
    return NEVER;
  }
  @Timeout(60_000) @Get('broken') async broken() {
    throw new Error('broken');
  }
}
const answerTo = (path: string, imports = [FiltersModule]) =>
  serve([Stalled], (call) => call(path), [], imports);

check('a timeout is a 500 without the filter', async () => {
  assert.equal((await answerTo('/promise', []))[0], 500);
});

for (const path of ['/promise', '/observable']) {
  check(`the filter answers the timeout of ${path} with a 504 that names no method`, async () => {
    const [status, body] = await answerTo(path);
    assert.equal(status, 504);
    assert.equal(JSON.parse(body).message, 'Gateway Timeout');
  });
}

check('the filter leaves other errors alone', async () => {
  assert.equal((await answerTo('/broken'))[0], 500);
});

check('the filter logs which method timed out', async () => {
  const lines = await serve([Stalled], (call) => logged(() => call('/promise')), [], [FiltersModule]);
  assert.deepEqual(lines, ['TimeoutFilter: Stalled.promise timed out after 1 ms']);
});

class Names {
  @Validate static greet(name: string) {
    return name.toUpperCase();
  }
}

@Controller()
class Greetings {
  @Validate @Post() greet(@Body('name') name: string) {}
  @Get('broken') broken() {
    throw new TypeError('broken');
  }
}
const greet = (name: unknown, imports = [FiltersModule], setting = {}) =>
  serve([Greetings], (call) => call('/', post({ name })), [], imports, setting);

check('a refused argument is a 500 without the filter', async () => {
  assert.equal((await greet(7, []))[0], 500);
});

check('a valid argument passes the filter', async () => {
  assert.equal((await greet('Emma'))[0], 201);
});

check('the filter leaves any other TypeError a 500', async () => {
  assert.equal((await serve([Greetings], (call) => call('/broken'), [], [FiltersModule]))[0], 500);
});

check('the filter logs which argument was refused', async () => {
  const ask = (call) => logged(() => call('/', post({ name: 7 })));
  assert.match(
    (await serve([Greetings], ask, [], [FiltersModule])).join('\n'),
    /^ValidationFilter: Greetings.greet: argument "name" .*$/,
  );
});

@Resolver()
class Reports {
  @Query(() => String) greeting() {
    return Names.greet(7 as never);
  }
  @Timeout(1) @Query(() => String) report() {
    return new Promise(() => {});
  }
}

for (const [platform, adapter] of PLATFORMS) {
  check(`on ${platform}, a timeout is a 504`, async () => {
    const [status] = await serve([Stalled], (call) => call('/promise'), [], [FiltersModule], { adapter });
    assert.equal(status, 504);
  });

  check(`on ${platform}, a refused argument is a 400 that names no method`, async () => {
    const [status, body] = await greet(7, [FiltersModule], { adapter });
    assert.deepEqual([status, JSON.parse(body)], [400, { statusCode: 400, message: 'Bad Request' }]);
  });

  check(`on ${platform}, a resolver's refused argument is an error that names no method`, async () => {
    const ask = (call) => call('/graphql', post({ query: '{ greeting }' }));
    const [, body] = await serve<any>([], ask, [Reports], [graphql(), FiltersModule], { adapter });
    assert.equal(JSON.parse(body).errors[0].message, 'Bad Request');
    assert.doesNotMatch(body, /Names\.greet/);
  });

  check(`on ${platform}, a resolver's timeout is an error that names no method`, async () => {
    const ask = (call) => call('/graphql', post({ query: '{ report }' }));
    const [, body] = await serve<any>([], ask, [Reports], [graphql(), FiltersModule], { adapter });
    assert.equal(JSON.parse(body).errors[0].message, 'Gateway Timeout');
    assert.doesNotMatch(body, /Reports\.report/);
  });
}

@ObjectType()
class Shop {
  @Field() name: string = 'north';
}
@Resolver(() => Shop)
class Shops {
  @Query(() => Shop) shop() {
    return new Shop();
  }
  @Timeout(1) @ResolveField(() => String) sales() {
    return new Promise(() => {});
  }
}

for (const [fieldResolverEnhancers, message] of [
  [['guards'], 'Shops.sales timed out after 1 ms'],
  [['guards', 'filters'], 'Gateway Timeout'],
]) {
  check(`with the enhancers ${fieldResolverEnhancers}, a field's timeout says "${message}"`, async () => {
    const ask = (call) => call('/graphql', post({ query: '{ shop { sales } }' }));
    const [, body] = await serve<any>([], ask, [Shops], [graphql({ fieldResolverEnhancers }), FiltersModule]);
    assert.equal(JSON.parse(body).errors[0].message, message);
  });
}

@WebSocketGateway()
class Chat {
  @UseFilters(ValidationFilter) @Validate @SubscribeMessage('greet') greet(
    @MessageBody('name') name: string,
  ) {}
  @Timeout(1) @SubscribeMessage('unfiltered') unfiltered() {
    return new Promise(() => {});
  }
  @UseFilters(TimeoutFilter) @Timeout(1) @SubscribeMessage('promise') promise() {
    return new Promise(() => {});
  }
  @UseFilters(TimeoutFilter) @Timeout(1) @SubscribeMessage('observable') observable() {
    return NEVER;
  }
}

for (const [library, talk] of Object.entries(SOCKETS)) {
  check(`over ${library}, a gateway with the filter answers a timeout`, async () => {
    const answer = ['exception', { status: 'error', message: 'Gateway Timeout' }];
    assert.deepEqual(await talk([Chat], [], ['promise', 'observable']), [answer, answer]);
  });

  check(`over ${library}, a gateway with the filter answers a refused argument`, async () => {
    assert.deepEqual(await talk([Chat], [], ['greet'], { name: 7 }), [
      ['exception', { status: 'error', message: 'Bad Request' }],
    ]);
  });
}

check('a global filter misses a gateway', async () => {
  const [[, { message }]] = await SOCKETS['Socket.IO']([Chat], [FiltersModule], ['unfiltered']);
  assert.equal(message, 'Internal server error');
});

@Controller()
class Jobs {
  @Timeout(1) @MessagePattern('job') job() {
    return new Promise(() => {});
  }
}

for (const [inheritAppConfig, message] of [
  [false, 'Internal server error'],
  [true, 'Gateway Timeout'],
]) {
  check(
    `with inheritAppConfig ${inheritAppConfig}, a hybrid app's microservice answers "${message}"`,
    async () => {
      assert.equal((await askHybrid([Jobs], [FiltersModule], 'job', { inheritAppConfig })).message, message);
    },
  );
}

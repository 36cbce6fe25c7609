import assert from 'node:assert/strict';
import {
  applyDecorators,
  Body,
  type CallHandler,
  Controller,
  type ExecutionContext,
  Get,
  Injectable,
  Param,
  ParseIntPipe,
  Post,
  Query,
  SetMetadata,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiOperation, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { biwrap, marker, optionalArguments } from 'biwrap';
import { IsInt } from 'class-validator';
import { map } from 'rxjs';
import { check } from './check.js';
import { serve } from './serve.js';

let wrappedCalls = 0;
const Counted = biwrap(
  (fn) =>
    function (...args) {
      wrappedCalls++;
      return fn.apply(this, args);
    },
);

/** Lets in only the role that `SetMetadata` names, so losing the guard and losing its data both show. */
@Injectable()
class RoleGuard {
  constructor(private readonly reflector: Reflector) {}
  canActivate(context: ExecutionContext) {
    return (
      context.switchToHttp().getRequest().headers.role === this.reflector.get('role', context.getHandler())
    );
  }
}

class Bracket {
  intercept(_context, next: CallHandler) {
    return next.handle().pipe(map((body) => `[${body}]`));
  }
}

function orders<T>(items: T[]): T[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

check('all 720 orders give the routes, 403s and Swagger document of the undecorated controller', async () => {
  const survey = (ours: MethodDecorator) => {
    const theirs = [
      Get(),
      UseGuards(RoleGuard),
      UseInterceptors(Bracket),
      SetMetadata('role', 'admin'),
      ApiOperation({ summary: 'Reads' }),
    ];
    const controllers = orders([ours, ...theirs]).map(([A, B, C, D, E, F], index) => {
      @Controller(`order${index}`)
      class Ordered {
        @A @B @C @D @E @F read(@Query('q') q: string) {
          return q;
        }
      }
      return Ordered;
    });
    return serve(controllers, async (call, app) => {
      const responses: unknown[] = [];
      for (const index of controllers.keys()) {
        const [refused] = await call(`/order${index}?q=x`);
        responses.push([refused, await call(`/order${index}?q=x`, { headers: { role: 'admin' } })]);
      }
      return { responses, document: SwaggerModule.createDocument(app, new DocumentBuilder().build()) };
    });
  };

  const plain = await survey(() => {});
  assert.deepEqual(plain.responses, Array(720).fill([403, [200, '[x]']]));
  assert.equal(plain.document.paths['/order719'].get!.summary, 'Reads');
  wrappedCalls = 0;
  assert.deepEqual(await survey(Counted), plain);
  assert.equal(wrappedCalls, 720);
});

class Order {
  @IsInt() count!: number;
}

check('parameters, pipes and inheritance work on wrapped methods and wrapped controllers', async () => {
  @Counted
  class Base {
    @Get(':id') @Counted() find(@Param('id', ParseIntPipe) id: number, @Query('q') q: string) {
      return [id, q];
    }
    @Post() create(@Body() order: Order) {
      return order.count;
    }
    @Post('purge') @UseGuards(RoleGuard) @SetMetadata('role', 'admin') purge() {}
  }
  @Controller('orders')
  @Counted
  class Orders extends Base {
    @Get() list() {
      return 'list';
    }
  }
  const post = (body) => ({
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  wrappedCalls = 0;
  await serve([Orders], async (call) => {
    assert.deepEqual(await call('/orders'), [200, 'list']);
    assert.deepEqual(await call('/orders/7?q=a'), [200, '[7,"a"]']);
    assert.deepEqual(await call('/orders', post({ count: 2 })), [201, '2']);
    assert.equal((await call('/orders/seven'))[0], 400);
    assert.equal((await call('/orders', post({ count: 'two' })))[0], 400);
    assert.equal((await call('/orders/purge', post({})))[0], 403);
  });
  assert.equal(wrappedCalls, 3);
});

check('Reflector reads a marker from the handler and from the class', () => {
  const Role = marker({ defaults: { role: 'user' }, positional: ['role'] });
  @Role
  class Reports {
    @Counted @Role('admin') purge() {}
    list() {}
  }
  const read = (handler) => new Reflector().getAllAndOverride(Role, [handler, Reports]);
  assert.deepEqual(new Reflector().get(Role, Reports.prototype.purge), { role: 'admin' });
  assert.deepEqual(
    [read(Reports.prototype.purge), read(Reports.prototype.list)],
    [{ role: 'admin' }, { role: 'user' }],
  );
});

check("applyDecorators composes ours, and optionalArguments adopts Nest's", async () => {
  const BareGet = optionalArguments(Get);
  const BareController = optionalArguments(Controller);
  const BareQuery = optionalArguments(Query);
  @BareController
  class Pages {
    @BareGet home(@BareQuery query: object) {
      return query;
    }
    @applyDecorators(BareGet('a'), Counted()) a() {
      return 'a';
    }
    @applyDecorators(Counted, BareGet('b')) b() {
      return 'b';
    }
  }
  wrappedCalls = 0;
  const responses = await serve([Pages], (call) => Promise.all([call('/?q=1'), call('/a'), call('/b')]));
  assert.deepEqual(responses, [
    [200, '{"q":"1"}'],
    [200, 'a'],
    [200, 'b'],
  ]);
  assert.equal(wrappedCalls, 2);
});

check("a subclass from onClass: 'self' is still a controller with injected services", async () => {
  const Stamped = biwrap(
    (Base) =>
      class extends Base {
        stamp = 'stamped';
      },
    { onClass: 'self' },
  );
  class Clock {
    now = 'noon';
  }
  @Stamped
  @Controller('time')
  class Time {
    declare stamp: string;
    constructor(private readonly clock: Clock) {}
    @Get() read(@Query('q') q: string) {
      return `${q} ${this.clock.now} ${this.stamp}`;
    }
  }
  assert.deepEqual(await serve([Time], (call) => call('/time?q=at'), [Clock]), [200, 'at noon stamped']);
});

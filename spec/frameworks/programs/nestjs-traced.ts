// OpenTelemetry's instrumentation gives a guard a copy of the handler.
import './tracer.js';
import assert from 'node:assert/strict';
import { Controller, Delete, Get, RequestMethod, SetMetadata, UseGuards } from '@nestjs/common';
import { marker } from 'biwrap';
import { optionsFor } from 'biwrap/nestjs';
import { check } from './check.js';
import { ADMINS, OPEN, roleOf, statuses } from './serve.js';

const isGet = (fn) => Reflect.getMetadata('method', fn) === RequestMethod.GET;
const PublicReads = marker({ name: 'PublicReads', onClass: 'methods', methods: isGet });
const AdminWrites = marker({ name: 'AdminWrites', onClass: 'methods', methods: (fn) => !isGet(fn) });
const isAdmin = (context) => roleOf(context) === 'admin';
const CALLERS = ['anonymous', 'admin'];

check("the guard gets another function, with the method's name and metadata", async () => {
  let handler;
  @PublicReads
  @UseGuards({ canActivate: (context) => !!(handler = context.getHandler()) })
  @Controller()
  class Articles {
    @Get() list() {}
  }
  await statuses([Articles], ['GET /']);
  const traitsOf = (fn) => [
    fn.name,
    Reflect.getMetadataKeys(fn).map((key) => [key, Reflect.getMetadata(key, fn)]),
  ];
  assert.notEqual(handler, Articles.prototype.list);
  assert.deepEqual(traitsOf(handler), traitsOf(Articles.prototype.list));
});

for (const [name, Marker, canActivate] of [
  ['PublicReads', PublicReads, (context) => !!optionsFor(PublicReads, context) || isAdmin(context)],
  ['AdminWrites', AdminWrites, (context) => !optionsFor(AdminWrites, context) || isAdmin(context)],
] as const) {
  class Crud {
    @Get('inherited') find() {}
    @Delete('inherited') remove() {}
  }
  @Marker
  @UseGuards({ canActivate })
  @Controller()
  class Articles extends Crud {
    @Get() list() {}
    @Delete() clear() {}
    @Marker.skip @Get('skipped') drafts() {}
    @Marker.skip @Delete('skipped') discard() {}
  }
  @Controller()
  class Later extends Articles {
    @Get('later') count() {}
    @Delete('later') purge() {}
  }
  @Controller()
  class Bound extends Articles {
    constructor() {
      super();
      this.list = this.list.bind(this);
      this.clear = this.clear.bind(this);
    }
  }
  const answers = (Class, path: string) => statuses([Class], [`GET ${path}`, `DELETE ${path}`], CALLERS);

  for (const [route, Class, path] of [
    ['its own route', Articles, '/'],
    ['an inherited route', Articles, '/inherited'],
    ["a subclass's route", Later, '/later'],
    ['a bound route', Bound, '/'],
  ] as const) {
    check(`with ${name} on a controller, anyone may GET ${route}, and only an admin DELETE`, async () => {
      assert.deepEqual(await answers(Class, path), [OPEN, ADMINS]);
    });
  }

  check(`a skip of ${name} holds`, async () => {
    const expected = Marker === PublicReads ? ADMINS : OPEN;
    assert.deepEqual(await answers(Articles, '/skipped'), [expected, expected]);
  });
}

for (const [how, Marked] of [
  ['the marker', AdminWrites()],
  ['metadata under its key', SetMetadata(AdminWrites.KEY, {})],
] as const) {
  check(`a bound read that has ${how} gets its controller's options, though methods left it out`, () => {
    @AdminWrites
    class Secrets {
      @(Marked as MethodDecorator) @Get() list() {}
    }
    const context = { getClass: () => Secrets, getHandler: () => Secrets.prototype.list.bind(null) };
    assert.deepEqual(optionsFor(AdminWrites, context), {});
  });
}

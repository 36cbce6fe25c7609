// The checks run in order: the polyfill arrives halfway.
import '@angular/compiler';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { Injector } from '@angular/core';
import { around, type Call, marker } from 'biwrap/lite';
import { aspect, connectAspects } from 'biwrap/lite/angular';
import { Debounce, Log, Memoize, Validate } from 'biwrap/lite/decorators';
import { check } from './check.js';

const config = { key: 'role', defaults: { role: '' }, positional: ['role'] } as const;
const Role = marker({ ...config, defaults: { role: '' } });
const Through = around((call) => call.proceed());
const lines: string[] = [];

class Tracker {
  around(call: Call) {
    return `tracked ${call.proceed()}`;
  }
}
const Track = aspect(Tracker);

@Role('class')
class Shop {
  constructor() {
    connectAspects(this);
  }
  @Through @Role('method') sell(@Role('parameter') item?: string) {}
  @Role.skip open() {}
  @Log({ logger: { info: (line) => lines.push(line) } }) @Through login(user: string, password: string) {}
  @Track name() {
    return 'shop';
  }
  @Debounce save() {}
}
const random = Through(Memoize(() => Math.random()));

function assertAllWorks(D: typeof Role, Class: typeof Shop) {
  const shop = Injector.create({
    providers: [Tracker, Class].map((each) => ({ provide: each, useFactory: () => new each() })),
  }).get(Class);
  const roles = (member?) => D.allOptionsOf(Class, member).map(({ role }) => role);
  assert.deepEqual(
    [roles(), roles('sell'), roles(shop.sell), roles(shop.open)],
    [['class'], ['method', 'class'], ['method', 'class'], []],
  );
  assert.deepEqual(
    [D.optionsOf(Class), D.optionsOf(shop, 'sell'), D.optionsOf(shop.sell)].map((options) => options?.role),
    ['class', 'method', 'method'],
  );
  assert.deepEqual(
    D.membersOf(Class).map(({ site }) => site.kind),
    ['parameter', 'method'],
  );

  shop.login('ann', 'hunter2');
  shop.save();
  Debounce.cancel(shop, 'save');
  const before = random();
  Memoize.clear(random);
  assert.deepEqual(
    [lines.at(-2), shop.name(), random() === before],
    ['Shop.login(user="ann", password=***) started', 'tracked shop', false],
  );
}

check('it works with no polyfill, and loads none', () => {
  assertAllWorks(Role, Shop);
  assert.deepEqual(
    Object.getOwnPropertyNames(Reflect).filter((name) => /metadata|decorate/i.test(name)),
    [],
  );
});

check('a second copy reads the same records', () => {
  assertAllWorks(createRequire(import.meta.url)('biwrap/lite').marker(config), Shop);
});

check('Validate, which has no emitted types to go by, says so', () => {
  const define = () => {
    class Orders {
      @Validate find(id: number) {}
    }
  };
  assert.throws(define, { code: 'MISSING_OPTION' });
});

check('nothing is lost when the polyfill arrives, and the two families mix', async () => {
  const full = await import('biwrap');
  const Later = full.around((call) => call.proceed(), {
    inherited: true,
    methods: (_fn, { name }) => name === 'sell',
  });
  @Later
  class Branch extends Shop {
    @Role('later') later() {}
  }
  assertAllWorks(full.marker({ ...config, defaults: { role: '' } }), Shop);
  const { prototype } = Branch;
  assert.deepEqual(
    [
      Role.optionsOf(Branch),
      Reflect.getMetadata('role', prototype.sell),
      Reflect.getMetadata('role', prototype, 'later'),
    ],
    [{ role: 'class' }, { role: 'method' }, { role: 'later' }],
  );
  assert.deepEqual([Role.allOptionsOf(Branch, 'open'), Role.membersOf(Branch).length], [[], 3]);
});

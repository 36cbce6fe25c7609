import assert from 'node:assert/strict';
import { Injector } from '@angular/core';
import { Test } from '@nestjs/testing';
import * as angular from 'biwrap/angular';
import * as inversify from 'biwrap/inversify';
import * as nestjs from 'biwrap/nestjs';
import { Container } from 'inversify';
import { action } from 'mobx';
import { Cached, Retry } from 'biwrap/decorators';
import { check } from './check.js';

class Answer {
  around() {
    return 42;
  }
}

for (const [framework, { aspect }, resolve] of [
  [
    'Nest',
    nestjs,
    async (Class) => (await Test.createTestingModule({ providers: [Class, Answer] }).compile()).get(Class),
  ],
  ['Inversify', inversify, (Class) => new Container({ autobind: true }).get(Class)],
] as const) {
  const Answered = aspect(Answer);

  check(`${framework}: an aspect on a member gets an error that names the fix`, () => {
    assert.throws(
      () =>
        class {
          @Answered ask() {}
        },
      {
        code: 'UNSUPPORTED_SITE',
        message: /^@Answer on ask: standard decorators hide the class.*Put the decorator on the whole class/,
      },
    );
  });

  check(`${framework}: an aspect on the whole class works`, async () => {
    @Answered
    class Oracle {
      ask() {}
    }
    assert.equal(((await resolve(Oracle)) as Oracle).ask(), 42);
  });
}

check('Angular: an aspect works on a method and on a field', () => {
  const Answered = angular.aspect(Answer);
  class Oracle {
    constructor() {
      angular.connectAspects(this);
    }
    @Answered ask() {}
    @Answered guess = () => {};
  }
  const oracle = Injector.create({ providers: [{ provide: Oracle }, { provide: Answer }] }).get(Oracle);
  assert.deepEqual([oracle.ask(), oracle.guess()], [42, 42]);
});

check('Cached keeps subclasses apart, on a static method and on a field that is passed around', async () => {
  const store = new Map();
  class Repo {
    @Cached('repo', { store }) static async kind() {
      return this.name;
    }
    @Cached('repo', { store }) load = async () => this.constructor.name;
  }
  const classes = [class Users extends Repo {}, class Orders extends Repo {}];
  const answers: string[] = [];
  for (const Class of classes) answers.push(await Class.kind(), await new Class().load.call(undefined));
  assert.deepEqual(answers, ['Users', 'Users', 'Orders', 'Orders']);
  await Cached.evict(new classes[0]!(), 'load');
  assert.equal(store.size, 3);
});

check("a skip holds beneath MobX's action, so a payment isn't repeated", () => {
  let charges = 0;
  @Retry(3)
  class Cart {
    @action @Retry.skip pay() {
      charges++;
      throw new RangeError('declined');
    }
  }
  assert.throws(() => new Cart().pay(), RangeError);
  assert.equal(charges, 1);
});

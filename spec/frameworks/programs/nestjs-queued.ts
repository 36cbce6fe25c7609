import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Controller, Inject, Injectable, Param, Post } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import type { Call } from 'biwrap';
import { createQueue, Queued } from 'biwrap/decorators';
import { aspect } from 'biwrap/nestjs';
import { check } from './check.js';
import { serve } from './serve.js';

@Injectable()
class AuditAspect {
  constructor(@Inject(REQUEST) readonly request: unknown) {}
  around(call: Call) {
    return call.proceed();
  }
}
const Audit = aspect(AuditAspect) as MethodDecorator;
const nothing: MethodDecorator = () => {};

/** Sends all deposits at once, half to each account. None is written before every request has arrived. */
async function balancesUnder(D: MethodDecorator, { requests = 40, OnAnotherMethod = nothing } = {}) {
  const balances = { a: 0, b: 0 };
  let arrive!: () => void;
  let arrived = 0;
  const allHaveArrived = new Promise<void>((resolve) => (arrive = () => ++arrived === requests && resolve()));

  @Injectable()
  class Bank {
    @D async deposit(account: string) {
      const balance = balances[account];
      await allHaveArrived;
      await nextTurn();
      balances[account] = balance + 1;
    }
    @OnAnotherMethod close() {}
  }
  @Controller()
  class Accounts {
    constructor(private readonly bank: Bank) {}
    @Post(':account') deposit(@Param('account') account: string) {
      arrive();
      return this.bank.deposit(account);
    }
  }
  const paths = Array.from({ length: requests }, (_, i) => (i % 2 ? '/a' : '/b'));
  await serve([Accounts], (call) => Promise.all(paths.map((path) => call(path, { method: 'POST' }))), [
    Bank,
    AuditAspect,
  ]);
  return balances;
}

check('overlapping requests to one account lose no update under Queued', async () => {
  assert.deepEqual(await balancesUnder(Queued({ key: (account) => account }) as MethodDecorator), {
    a: 20,
    b: 20,
  });
});

check('they lose updates without it', async () => {
  assert.deepEqual(await balancesUnder(() => {}), { a: 1, b: 1 });
});

const key = (account: string) => account;
const REQUEST_SCOPED = { requests: 20, OnAnotherMethod: Audit };

check('with a request-scoped aspect on any method, ten deposits under Queued lose updates', async () => {
  assert.deepEqual(await balancesUnder(Queued({ key }) as MethodDecorator, REQUEST_SCOPED), { a: 1, b: 1 });
});

check('they lose none in a queue from createQueue', async () => {
  const Locked = createQueue().Queued({ key }) as MethodDecorator;
  assert.deepEqual(await balancesUnder(Locked, REQUEST_SCOPED), { a: 10, b: 10 });
});

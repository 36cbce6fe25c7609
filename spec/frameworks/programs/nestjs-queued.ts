import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Controller, Injectable, Param, Post } from '@nestjs/common';
import { Queued } from 'biwrap/decorators';
import { check } from './check.js';
import { serve } from './serve.js';

const REQUESTS = 40;

/** Sends all deposits at once, half to each account. None is written before every request has arrived. */
async function balancesUnder(D: MethodDecorator) {
  const balances = { a: 0, b: 0 };
  let arrive!: () => void;
  let arrived = 0;
  const allHaveArrived = new Promise<void>((resolve) => (arrive = () => ++arrived === REQUESTS && resolve()));

  @Injectable()
  class Bank {
    @D async deposit(account: string) {
      const balance = balances[account];
      await allHaveArrived;
      await nextTurn();
      balances[account] = balance + 1;
    }
  }
  @Controller()
  class Accounts {
    constructor(private readonly bank: Bank) {}
    @Post(':account') deposit(@Param('account') account: string) {
      arrive();
      return this.bank.deposit(account);
    }
  }
  const paths = Array.from({ length: REQUESTS }, (_, i) => (i % 2 ? '/a' : '/b'));
  await serve([Accounts], (call) => Promise.all(paths.map((path) => call(path, { method: 'POST' }))), [Bank]);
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

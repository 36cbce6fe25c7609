// Drives the Nest page's `from`, with the real @nestjs/config.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Injectable, Module, type Type } from '@nestjs/common';
import { ConfigModule, ConfigService } from '@nestjs/config';
import { NestFactory } from '@nestjs/core';
import { Retry } from 'biwrap/decorators';
import { check } from './check.js';
import { Rates } from './nestjs-Rates.js';

/** Takes the service from an app of its own. */
async function made<T>(Service: Type<T>, settings = {}) {
  @Module({
    imports: [ConfigModule.forRoot({ ignoreEnvFile: true, load: [() => settings] })],
    providers: [Service],
  })
  class App {}
  return (await NestFactory.createApplicationContext(App, { logger: false, abortOnError: false })).get(
    Service,
  );
}

const unavailable: RequestListener = (_request, response) => response.writeHead(503).end();

/** Loads from a server that fails, and gives the error and the number of requests. */
async function failureOf(rates: Rates, answer = unavailable) {
  let requests = 0;
  const server = createServer(answer).on('request', () => requests++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const error = await rates.load(url, new AbortController().signal).catch((reason) => reason);
  server.close().closeAllConnections();
  return { error, requests };
}

async function withVariable<T>(value: string, action: () => Promise<T>) {
  process.env.ATTEMPTS = value;
  try {
    return await action();
  } finally {
    delete process.env.ATTEMPTS;
  }
}

check('two apps in one process each retry as often as their own config says', async () => {
  const apps = [await made(Rates, { ATTEMPTS: 2 }), await made(Rates, { ATTEMPTS: 5 })];
  const failures = await Promise.all([...apps, ...apps].map((rates) => failureOf(rates)));
  assert.deepEqual(
    failures.map(({ requests }) => requests),
    [2, 5, 2, 5],
  );
});

check('two apps in one process each time out when their own config says', async () => {
  const apps = [await made(Rates, { TIMEOUT_MS: 1 }), await made(Rates, { TIMEOUT_MS: 2 })];
  const failures = await Promise.all(apps.map((rates) => failureOf(rates, () => {})));
  assert.deepEqual(
    failures.map(({ error }) => error.message),
    ['Rates.load timed out after 1 ms', 'Rates.load timed out after 2 ms'],
  );
});

check('a missing setting leaves the written number', async () => {
  assert.equal((await failureOf(await made(Rates))).requests, 3);
});

for (const [variable, requests] of [
  ['4', 4],
  ['', 3],
] as const) {
  check(`the environment variable "${variable}" gives ${requests} attempts`, async () => {
    const failure = await withVariable(variable, async () => failureOf(await made(Rates)));
    assert.equal(failure.requests, requests);
  });
}

check('an environment variable that is no number is refused before the method runs', async () => {
  const { error, requests } = await withVariable('many', async () => failureOf(await made(Rates)));
  assert.deepEqual([error.code, requests], ['INVALID_OPTION', 0]);
});

check('config.get<number> gives a string for an environment variable, which is refused', async () => {
  @Injectable()
  class Trusting {
    constructor(readonly config: ConfigService) {}
    @Retry({ from: (self: Trusting) => ({ attempts: self.config.get<number>('ATTEMPTS') }) }) async load() {}
  }
  await assert.rejects(
    withVariable('4', async () => (await made(Trusting)).load()),
    { code: 'INVALID_OPTION', message: /the string '4' for "attempts"/ },
  );
});

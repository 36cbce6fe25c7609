// Drives the Nest page's shutdown, and checks what the page says of Nest's order.
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Controller, Global, Injectable, Module, Post, Scope } from '@nestjs/common';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { check } from './check.js';
import { gate } from './nest-gate.js';
import { accounts, Shutdown, Store, Wallets } from './nestjs-accounts.js';
import { serve } from './serve.js';

/**
 * Closes an app while a request is open. The request goes on once the server has begun to close, and queues three
 * deposits that nobody awaits. Gives what happened, in order.
 */
async function eventsOfClosing(
  Hook,
  { imports = (_events: string[]): unknown[] => [], adapter = undefined as any } = {},
) {
  const events: string[] = [];
  const [request, closing, serverClosed] = [gate(), gate(), gate()];
  let balance = 0;
  const store: Store = {
    read: () => nextTurn(balance),
    async write(_id, written) {
      // Nest takes a few turns to close a server, and the work must outlast them.
      await serverClosed.opened;
      await nextTurn();
      events.push(`wrote ${(balance = written)}`);
    },
    close: async () => void events.push('closed'),
  };
  @Controller()
  class Deposits {
    constructor(private readonly wallets: Wallets) {}
    @Post() async deposit() {
      request.open();
      await closing.opened;
      for (const cents of [1, 1, 1]) void this.wallets.deposit('a', cents);
    }
    beforeApplicationShutdown() {
      // By the next turn, Nest has gone on to close the server.
      setImmediate(closing.open);
    }
  }
  let answer!: Promise<unknown>;
  await serve(
    [Deposits],
    (call, app) => {
      app.getHttpServer().once('close', serverClosed.open);
      answer = call('/', { method: 'POST', headers: { connection: 'close' } });
      return request.opened;
    },
    [Wallets, Hook, { provide: Store, useValue: store }],
    imports(events),
    { adapter },
  );
  await Promise.all([answer, accounts.drain()]);
  return events;
}
const WRITES = ['wrote 1', 'wrote 2', 'wrote 3'];

for (const [platform, adapter] of [
  ['Express', undefined],
  ['Fastify', () => new FastifyAdapter()],
] as const) {
  check(
    `on ${platform}, the work that the last request queues is done before the database closes`,
    async () => {
      assert.deepEqual(await eventsOfClosing(Shutdown, { adapter }), [...WRITES, 'closed']);
    },
  );
}

check('a handler whose client has hung up takes all its steps before the database closes', async () => {
  const events: string[] = [];
  const [request, serverClosed] = [gate(), gate()];
  const store: Store = {
    read: () => serverClosed.opened.then(() => nextTurn(0)),
    write: (id) => nextTurn().then(() => void events.push(`wrote ${id}`)),
    close: async () => void events.push('closed'),
  };
  @Controller()
  class Bonuses {
    constructor(readonly wallets: Wallets) {}
    @Post() pay() {
      request.open();
      return this.wallets.depositAll(['a', 'b'], 1);
    }
  }
  await serve(
    [Bonuses],
    async (call, app) => {
      const client = new AbortController();
      app.getHttpServer().once('close', serverClosed.open);
      call('/', { method: 'POST', signal: client.signal }).catch(() => {});
      await request.opened;
      client.abort();
      // The client may open a spare connection, which the server would wait for.
      app.getHttpServer().on('connection', (socket) => socket.destroy());
    },
    [Wallets, Shutdown, { provide: Store, useValue: store }],
  );
  assert.deepEqual(events, ['wrote a', 'wrote b', 'closed']);
});

for (const hook of ['onModuleDestroy', 'beforeApplicationShutdown']) {
  check(`${hook} is too early for drain`, async () => {
    @Injectable()
    class Early {
      constructor(readonly store: Store) {}
    }
    Early.prototype[hook] = Shutdown.prototype.onApplicationShutdown;
    assert.deepEqual(await eventsOfClosing(Early), ['closed', ...WRITES]);
  });
}

check("an imported module's onApplicationShutdown comes after the drain, a global module's too", async () => {
  const imports = (events: string[]) => {
    const providers = [
      { provide: 'connection', useValue: { onApplicationShutdown: () => events.push('disconnected') } },
    ];
    @Module({ providers })
    class Imported {}
    @Global()
    @Module({ providers })
    class Everywhere {}
    return [Imported, Everywhere];
  };
  assert.deepEqual(await eventsOfClosing(Shutdown, { imports }), [
    ...WRITES,
    'closed',
    'disconnected',
    'disconnected',
  ]);
});

check('Nest calls no hook of a request-scoped class', async () => {
  @Injectable({ scope: Scope.REQUEST })
  class Scoped extends Shutdown {}
  assert.deepEqual(await eventsOfClosing(Scoped), WRITES);
});

// Drives the filters of the Nest page in a microservice. If a filter threw, Nest 10 would end this process.
import assert from 'node:assert/strict';
import { Controller, Logger } from '@nestjs/common';
import { EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import { Timeout, Validate } from 'biwrap/decorators';
import { NEVER } from 'rxjs';
import { check } from './check.js';
import { logged } from './nest-logged.js';
import { serveTcp } from './nest-tcp.js';
import { FiltersModule } from './nestjs-TimeoutFilter.js';

@Controller()
class Jobs {
  @Timeout(1) @MessagePattern('promise') promise() {
    return new Promise(() => {});
  }
  @Timeout(1) @MessagePattern('observable') observable() {
    return NEVER;
  }
  @Timeout(1) @EventPattern('event') event(_payload: object) {
    return new Promise(() => {});
  }
  @Validate @MessagePattern('greet') greet(@Payload('name') name: string) {}
  @MessagePattern('ping') ping() {
    return 'pong';
  }
}

for (const pattern of ['promise', 'observable']) {
  check(`the client gets an answer that names no method when the ${pattern} times out`, async () => {
    assert.deepEqual(await serveTcp([Jobs], [FiltersModule], (send) => send(pattern)), {
      status: 'error',
      message: 'Gateway Timeout',
    });
  });
}

check('the client gets an answer that names no method when an argument is refused', async () => {
  assert.deepEqual(await serveTcp([Jobs], [FiltersModule], (send) => send('greet', { name: 7 })), {
    status: 'error',
    message: 'Bad Request',
  });
});

check('the filter logs which handler timed out', async () => {
  const lines = await serveTcp([Jobs], [FiltersModule], (send) => logged(() => send('promise')));
  assert.deepEqual(lines, ['TimeoutFilter: Jobs.promise timed out after 1 ms']);
});

check("the service goes on after an event's handler has timed out", async () => {
  const answers = await serveTcp([Jobs], [FiltersModule], async (send, client) => {
    const line = await new Promise((error) => {
      Logger.overrideLogger({ log() {}, warn() {}, error });
      client.emit('event', {});
    });
    return [line, await send('ping')];
  });
  assert.deepEqual(answers, ['Jobs.event timed out after 1 ms', 'pong']);
});

// Runs a Knex query that fails under the tracing recipe, and prints what happened in order.
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import knex from 'knex';
import { Traced } from './recipes-Traced.js';

const [connection, method] = process.argv.slice(2);
const db = knex({ client: 'pg', connection }).on('query', () => console.log('query sent'));

new NodeTracerProvider({
  spanProcessors: [
    {
      onStart() {},
      onEnd: ({ status }) => console.log(status.message ? 'span failed' : 'span ended'),
      async forceFlush() {},
      async shutdown() {},
    },
  ],
}).register();

class Reports {
  @Traced plain() {
    return db.select(db.raw('1 / 0'));
  }
  @Traced async async() {
    return db.select(db.raw('1 / 0'));
  }
}

await new Reports()[method!]().catch(({ code }) => console.log(`error ${code}`));
await db.destroy();

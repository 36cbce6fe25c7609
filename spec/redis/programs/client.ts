// Answers each message with a call of a cached method: `{ value, failed }`.
import KeyvRedis from '@keyv/redis';
import { Cached, Timeout } from 'biwrap/decorators';
import Keyv from 'keyv';

const [url, name] = process.argv.slice(2);
// Without the queue, a command fails at once while the client reconnects.
const adapter = new KeyvRedis({ url, disableOfflineQueue: true, socket: { reconnectStrategy: 50 } });
const keyv = new Keyv(adapter);
const store = {
  get: Timeout((key: string) => keyv.get(key), 200),
  set: Timeout(keyv.set.bind(keyv), 200),
  delete: keyv.delete.bind(keyv),
};

let runs = 0;
let errors = 0;
class Prices {
  @Cached('prices', { store: name === 'bounded' ? store : keyv, ttlMs: 1500, onError: () => errors++ })
  async of(query: object) {
    return `${name} ${++runs}`;
  }
}

process.on('message', async ({ query, evict }: any) => {
  errors = 0;
  if (evict) await Cached.evict(new Prices(), 'of', query);
  process.send!({ value: await new Prices().of(query), failed: errors > 0 });
});

// Drives the first block of the Cached page, and the one with superjson. Each message names an action.
import { Prices } from './cached-Prices.js';
import { Bans } from './cached-store.js';

if (!process.env.REDIS_URL) throw new Error('Without REDIS_URL, the block would use the default server.');

// The block has the default `onError`, and the specs stop Redis on purpose.
console.error = () => {};

const ACTIONS = {
  async prices(shop: string) {
    let isHit = true;
    const prices = await new Prices(async ({ length }) => ((isHit = false), [length])).of(shop);
    return { prices, isHit };
  },
  async bansOnSecondCall() {
    await new Bans(async () => ['first']).users();
    const users = await new Bans(async () => ['second']).users();
    return { isSet: users instanceof Set, users: [...users] };
  },
};

process.on('message', async ([action, argument]: [keyof typeof ACTIONS, never]) => {
  process.send!({ value: await ACTIONS[action](argument) });
});

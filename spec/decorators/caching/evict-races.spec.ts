import { Cached } from 'biwrap/decorators';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';
import { service } from './services';

useFakeTimers();

test('a call after evict joins no run that read the old result during the delete', async () => {
  const entries = new Map();
  const store = {
    // The answer is what the store held when it was asked, and is slow to arrive.
    get: (key) => sleep(50, entries.get(key)),
    set: (key, value) => entries.set(key, value),
    del: (key) => sleep(10).then(() => entries.delete(key)),
  };
  let name = 'old';
  const { users } = service({ store }, async () => name);
  void users.find(1);
  await advance(50);

  name = 'new';
  const eviction = watch(Cached.evict(users, 'find', 1));
  await advance(5);
  const during = watch(users.find(1));
  await advance(5);
  expect(eviction).toEqual([undefined]);
  const after = watch(users.find(1));
  await advance(50);
  expect(during).toEqual(['old']);
  expect(after).toEqual(['new']);
});

import { service } from './services';

test('calls that overlap on a hit run nothing', async () => {
  const { users, run } = service({ store: new Map() });
  await users.find(1);
  await Promise.all([users.find(1), users.find(1)]);
  expect(run).toHaveBeenCalledTimes(1);
});

test('two methods with one key share no run', async () => {
  const store = new Map();
  const [one, other] = ['one', 'other'].map((result) => service({ store }, async () => result).users);
  expect(await Promise.all([one.find(1), other.find(1)])).toEqual(['one', 'other']);
});

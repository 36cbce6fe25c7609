import { Delay } from 'biwrap/decorators';
import { advance, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();

test('Delay waits before the call', async () => {
  const fn = jest.fn(async (n: number) => n);
  const events = [watch(Delay(fn)(1)), watch(Delay(fn, 2000)(2))];
  await advance(999);
  expect(fn).not.toHaveBeenCalled();
  await advance(1);
  expect(events).toEqual([[1], []]);
  await advance(1000);
  expect(events).toEqual([[1], [2]]);
});

import { firstValueFrom, interval, of, take } from 'rxjs';
import { observe } from 'biwrap';
import { Log, Measure } from 'biwrap/decorators';
import { advance, useFakeTimers } from '../support/timers';

useFakeTimers();

test('a subscriber who leaves on a value has taken it, and one who leaves between values has not', async () => {
  const events: unknown[] = [];
  const Watch = observe(() => ({
    success: () => events.push('success'),
    taken: (value) => events.push(['taken', value]),
    settled: () => events.push('settled'),
  }));
  await firstValueFrom(Watch(() => of('a'))());
  const ticks = Watch(() => interval(10))();
  ticks.pipe(take(2)).subscribe();
  const subscription = ticks.subscribe();
  await advance(25);
  subscription.unsubscribe();
  expect(events).toEqual([['taken', 'a'], 'settled', ['taken', 1], 'settled', 'settled']);
});

test('Log and Measure report firstValueFrom as a success', async () => {
  const [info, record] = [jest.fn(), jest.fn()];
  class Service {
    @Log({ logger: { info } }) @Measure(record) get() {
      return interval(10);
    }
  }
  void firstValueFrom(new Service().get());
  await advance(10);
  expect([info.mock.lastCall, record.mock.calls[0]![0].outcome]).toEqual([
    ['Service.get() succeeded after 10 ms'],
    'success',
  ]);
});

test("an iterator that is a class's instance keeps its members and its private state", () => {
  class Cursor {
    #position = 0;
    closed = false;
    get position() {
      return this.#position;
    }
    next() {
      return { value: this.#position, done: this.closed || ++this.#position > 2 };
    }
    return() {
      return { value: undefined, done: true };
    }
    throw(error): IteratorResult<number> {
      throw error;
    }
    skip() {
      this.#position++;
      return this;
    }
    close() {
      this.closed = true;
    }
    [Symbol.iterator]() {
      return this;
    }
  }
  const [cursor, success] = [new Cursor(), jest.fn()];
  const followed = observe(() => ({ success }))(() => cursor)();
  expect([followed instanceof Cursor, followed.skip() === followed, followed.position]).toEqual([
    true,
    true,
    1,
  ]);
  followed.close();
  expect([cursor.closed, followed.closed, [...followed], success.mock.calls.length]).toEqual([
    true,
    true,
    [],
    1,
  ]);
  followed.closed = false;
  expect(cursor.closed).toBe(false);
});

import { Cached, Memoize } from 'biwrap/decorators';
import { concat, firstValueFrom, map, of, repeat, timer } from 'rxjs';
import { advance, sleep, useFakeTimers, watch } from '../support/timers';

useFakeTimers();
const isOk = (result) => result.ok;

describe.each([
  ['Memoize', (when) => Memoize({ when })],
  ['Cached', (when) => Cached('when', { store: new Map(), when })],
])("%s's when", (_name, keeping: (when) => any) => {
  test('keeps only what it accepts', async () => {
    const run = jest.fn(async (ok) => ({ ok }));
    const load = keeping(isOk)(run);
    for (const ok of [false, false, true, true]) expect(await load(ok)).toEqual({ ok });
    expect(run.mock.calls).toEqual([[false], [false], [true]]);
  });

  test('gets the object, the value and the arguments, once for a run and not for a hit', async () => {
    const when = jest.fn(() => true);
    class Users {
      @keeping(when) async find(id, page) {
        return 'found';
      }
    }
    const users = new Users();
    await Promise.all([users.find(1, 2), users.find(1, 2)]);
    await users.find(1, 2);
    expect(when.mock.calls).toEqual([['found', 1, 2]]);
    expect(when.mock.contexts[0]).toBe(users);
  });

  test('lets overlapping callers share what it refuses', async () => {
    const run = jest.fn(() => sleep(10, { ok: false }));
    const load = keeping(isOk)(run);
    const first = watch(load());
    await advance(5);
    const second = watch(load());
    await advance(5);
    expect([...first, ...second]).toEqual([{ ok: false }, { ok: false }]);
    expect(run).toHaveBeenCalledTimes(1);
  });

  test.each([
    ['throws', () => BigInt(0.5)],
    ['gives a promise', async () => true],
    ['rejects', () => Promise.reject(new Error('broken'))],
  ])('keeps nothing if it %s, and the fault is reported', async (_how, when) => {
    const reported = jest.spyOn(console, 'error').mockImplementation(() => {});
    let runs = 0;
    const load = keeping(when)(async () => ++runs);
    expect(await load()).toBe(1);
    expect(reported).toHaveBeenCalledTimes(1);
    expect(await load()).toBe(2);
  });

  test("is an override's own, and its super method's result is kept apart", async () => {
    let [outer, inner] = [0, 0];
    class Base {
      @keeping(() => true) async find() {
        return ++inner;
      }
    }
    class Sub extends Base {
      @keeping(() => false) override async find() {
        return ++outer + 10 * (await super.find());
      }
    }
    const sub = new Sub();
    expect([await sub.find(), await sub.find()]).toEqual([11, 12]);
  });
});

test("a fault of Cached's when goes to onError", async () => {
  const onError = jest.fn();
  await Cached(async () => 1, 'when', { store: new Map(), onError, when: () => !BigInt(0.5) })();
  expect(onError.mock.calls).toEqual([[expect.any(RangeError)]]);
});

describe('under Memoize', () => {
  test('a refused value stays sync, and pushes no other result out', () => {
    const run = jest.fn((ok) => ({ ok }));
    const load = Memoize(run, { when: isOk, max: 1 });
    expect([true, false, true, false].map((ok) => load(ok).ok)).toEqual([true, false, true, false]);
    expect(run.mock.calls).toEqual([[true], [false], [false]]);
  });

  test.each([
    [[true, true], 1],
    [[false, true], 2],
    [[true, false], 2],
  ])('an Observable of %j runs %i times for two calls', (values, runs) => {
    const run = jest.fn(() => of(...values));
    const load = Memoize(run, { when: (value) => value });
    expect(watch(load())).toEqual([...values, 'complete']);
    expect(watch(load())).toEqual([...values, 'complete']);
    expect(run).toHaveBeenCalledTimes(runs);
  });

  test('a refused value is not replayed to a later subscription, so polling ends', async () => {
    const answers = ['pending', 'pending', 'done'];
    const status = Memoize(() => timer(5).pipe(map(() => answers.shift())), {
      when: (answer) => answer === 'done',
    });
    const polled = watch(status().pipe(repeat(3)));
    await advance(15);
    expect(polled).toEqual(['pending', 'pending', 'done', 'complete']);
  });

  describe('an Observable that goes on after a refused value', () => {
    function slowToEnd() {
      let runs = 0;
      const source = (run: number) => concat(timer(5), timer(5)).pipe(map(() => run));
      return Memoize(() => source(++runs), { when: () => false });
    }

    test('is still joined', async () => {
      const load = slowToEnd();
      watch(load());
      await advance(7);
      const joined = watch(load());
      await advance(3);
      expect(joined).toEqual([1, 1, 'complete']);
    });

    test('is not joined by a caller who answers that value by asking again', async () => {
      const load = slowToEnd();
      const second = watch(firstValueFrom(load()).then(() => firstValueFrom(load())));
      await advance(10);
      expect(second).toEqual([2]);
    });
  });
});

import fc from 'fast-check';
import { LRUCache } from 'lru-cache';
import { defer, firstValueFrom, interval, map, of, take, throwError, timer } from 'rxjs';
import { Memoize } from 'biwrap/decorators';
import { refusal, SEEDED, Through } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';
import { argumentLists, counter, same } from './calls';

useFakeTimers();
const error = new Error('broken');

describe('Memoize', () => {
  test('two calls share a result exactly when all their arguments are the same Map keys', () => {
    fc.assert(
      fc.property(argumentLists, (lists) => {
        const memoized = Memoize(counter());
        const results = lists.map((args) => memoized(...args));
        expect(results.map((result) => results.indexOf(result))).toEqual(
          lists.map((a) => lists.findIndex((b) => same(a, b))),
        );
      }),
      SEEDED,
    );
  });

  test('under eviction, it never gives a wrong result, keeps the latest, and holds at most max', () => {
    fc.assert(
      fc.property(argumentLists, fc.integer({ min: 1, max: 5 }), fc.boolean(), (lists, max, withStore) => {
        const store = new Map();
        const memoized = Memoize((...args) => args, { max, store: withStore ? store : undefined });
        for (const args of lists) {
          const result = memoized(...args);
          expect([same(result, args), memoized(...args) === result, store.size <= max]).toEqual([
            true,
            true,
            true,
          ]);
        }
      }),
      SEEDED,
    );
  });

  test('eviction spares what was read again', () => {
    const memoized = Memoize(counter(), { max: 2 });
    expect([...'abacab'].map((key) => memoized(key))).toEqual([1, 2, 1, 3, 1, 4]);
  });

  test('a result that is read often outlives many others, and goes once it is not', () => {
    const memoized = Memoize(counter(), { max: 3 });
    const others = (from: number) => Array.from({ length: 20 }, (_, i) => from + i);
    expect(others(0).map((key) => (memoized(key), memoized('often'), memoized('often')))).toEqual(
      Array(20).fill(2),
    );
    for (const key of others(100)) memoized(key);
    expect(memoized('often')).toBe(42);
  });

  test('each object, member and class has its own results', () => {
    const next = counter();
    class Orders {
      @Memoize a() {
        return next();
      }
      @Memoize b(id) {
        return next();
      }
      @Memoize get c() {
        return next();
      }
      @Memoize static d() {
        return next();
      }
    }
    class Sub extends Orders {}
    const [one, two] = [new Orders(), Object.freeze(new Orders())];
    const read = () => [one.a(), one.b(1), one.c, two.a(), two.b(1), two.c, Orders.d(), Sub.d()];
    expect([read(), read()]).toEqual(Array(2).fill([1, 2, 3, 4, 5, 6, 7, 8]));
    expect([Reflect.ownKeys(one), Object.create(one).b(1)]).toEqual([[], 9]);
  });

  test('undefined is cached, and a failure is not', async () => {
    const fn = jest
      .fn()
      .mockImplementationOnce(() => {
        throw error;
      })
      .mockRejectedValueOnce(error);
    const memoized = Memoize(fn);
    expect(() => memoized(1)).toThrow(error);
    await expect(memoized(1)).rejects.toBe(error);
    expect([memoized(1), memoized(1), fn.mock.calls.length]).toEqual([undefined, undefined, 3]);
  });

  test("a late failure doesn't remove the result that took its place", async () => {
    const memoized = Memoize(
      jest
        .fn()
        .mockImplementationOnce(() => sleep(10).then(() => Promise.reject(error)))
        .mockImplementation(counter()),
    );
    watch(memoized());
    Memoize.clear(memoized);
    memoized();
    await advance(10);
    expect(memoized()).toBe(1);
  });

  test('ttlMs counts from when the result arrives', async () => {
    const next = counter();
    const [sync, slow] = [Memoize(counter(), 100), Memoize((id) => sleep(50, next()), 100)];
    const first = slow('a');
    sync('a');
    sync('a');
    await advance(99);
    expect(sync('a')).toBe(1);
    await advance(1);
    expect(sync('a')).toBe(2);
    await advance(49);
    expect(slow('a')).toBe(first);
    await advance(1);
    expect(slow('a')).not.toBe(first);
    await advance(50);
  });

  test('key decides what is equal, and sees this', () => {
    const next = counter();
    class Orders {
      tenant = 'a';
      @Memoize({
        key(user) {
          return this.tenant + user.id;
        },
      })
      of(user) {
        return next();
      }
    }
    const orders = new Orders();
    expect([orders.of({ id: 1 }), orders.of({ id: 1 }), orders.of('a1')]).toEqual([1, 1, 2]);
    orders.tenant = 'b';
    expect(orders.of({ id: 1 })).toBe(3);
  });

  test('a store holds the results, keeps objects and members apart, and may drop them', () => {
    const store = new LRUCache<string, object>({ max: 3 });
    const next = counter();
    @Memoize({ store })
    class Orders {
      a(id) {
        return next();
      }
      b(id) {
        return void next();
      }
    }
    const [one, two] = [new Orders(), new Orders()];
    expect([one.a(1), one.b(1), two.a(1), one.a(1), one.b(1), store.size]).toEqual([
      1,
      undefined,
      3,
      1,
      undefined,
      3,
    ]);
    expect([one.a(2), two.a(1)]).toEqual([4, 5]);
    Memoize.clear(one);
    expect([...store.values()]).toEqual([{ value: 5 }]);
  });

  test('clear forgets one member, one object or one function', () => {
    const next = counter();
    class Orders {
      @Memoize a(id) {
        return next();
      }
      @Through @Memoize b() {
        return next();
      }
      @Memoize static field = () => next();
    }
    const [one, two] = [new Orders(), new Orders()];
    const holder = { fn: Through(Memoize(() => next())) };
    const [{ fn }, { field }] = [holder, Orders];
    const read = () => [one.a(1), one.b(), two.a(1), fn(), holder.fn(), field()];
    expect(read()).toEqual([1, 2, 3, 4, 5, 6]);
    Memoize.clear(one, 'a');
    expect(read()).toEqual([7, 2, 3, 4, 5, 6]);
    Memoize.clear(one);
    expect(read()).toEqual([8, 9, 3, 4, 5, 6]);
    Memoize.clear(fn);
    Memoize.clear(Orders, 'field');
    expect(read()).toEqual([8, 9, 3, 10, 11, 12]);
    expect(refusal(() => Memoize.clear(one, 'typo'))).toMatch(
      /^INVALID_OPTION @Memoize: "typo" is no memoized member/,
    );
  });

  test.each([
    ['its object', (object) => Memoize.clear(object)],
    ['its function', (object) => Memoize.clear(object.next)],
  ])('clear on %s forgets results that were read often', (_what, clear) => {
    const object = { next: Memoize(counter()) };
    for (let round = 0; round < 3; round++) expect([object.next('a'), object.next('b')]).toEqual([1, 2]);
    clear(object);
    expect(object.next('a')).toBe(3);
  });

  test("clear takes a function's results out of its store", () => {
    const store = new Map();
    const load = Memoize(counter(), { store });
    load(1);
    expect(store.size).toBe(1);
    Memoize.clear(load);
    expect(store.size).toBe(0);
  });

  test("a call that makes the same call inside itself leaves one result, the outer one's", () => {
    const store = new Map();
    const next = counter();
    const load = Memoize((id: number): string => (next() === 1 ? `outer of ${load(id)}` : 'inner'), {
      store,
    });
    load(1);
    expect(load(1)).toBe('outer of inner');
    expect(store.size).toBe(1);
  });

  test('a generator is refused', () => {
    expect(refusal(() => Memoize(function* ids() {}))).toMatch(
      /^UNSUPPORTED_SITE @Memoize on ids: a generator/,
    );
  });

  describe('of an Observable', () => {
    test('replays the result, also to one who joins midway', async () => {
      const start = jest.fn(() => interval(10).pipe(take(2)));
      const memoized = Memoize(() => defer(start));
      memoized();
      expect(start).not.toHaveBeenCalled();
      const events = [watch(memoized())];
      await advance(10);
      events.push(watch(memoized()));
      await advance(10);
      events.push(watch(memoized()));
      expect([events, start.mock.calls.length]).toEqual([Array(3).fill([0, 1, 'complete']), 1]);
    });

    test('keeps the result of a caller who leaves on the value', async () => {
      const next = counter();
      const memoized = Memoize(() => timer(10).pipe(map(next)));
      void firstValueFrom(memoized());
      await advance(10);
      expect(watch(memoized())).toEqual([1, 'complete']);
    });

    test('keeps no error, and stops a source that everyone has left', async () => {
      const fn = jest
        .fn()
        .mockReturnValueOnce(throwError(() => error))
        .mockReturnValueOnce(interval(10))
        .mockReturnValueOnce(interval(10))
        .mockReturnValue(of(1));
      const memoized = Memoize(fn);
      expect(watch(memoized())).toEqual([{ failed: error }]);
      memoized().subscribe().unsubscribe();
      memoized().pipe(take(1)).subscribe();
      await advance(10);
      expect(watch(memoized())).toEqual([1, 'complete']);
    });
  });
});

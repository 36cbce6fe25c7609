import fc from 'fast-check';
import { concatMap, defer, firstValueFrom, interval, map, tap, timer } from 'rxjs';
import { Dedupe } from 'biwrap/decorators';
import { SEEDED } from '../../support/fixtures';
import { advance, useFakeTimers, watch } from '../../support/timers';
import { argumentLists, counter, same } from './calls';

useFakeTimers();

describe('Dedupe', () => {
  test('overlapping calls share a flight exactly when their arguments are equal', () =>
    fc.assert(
      fc.asyncProperty(argumentLists, async (lists) => {
        const next = counter();
        const deduped = Dedupe()(async (...args) => next());
        const results = await Promise.all(lists.map((args) => deduped(...args)));
        expect(results.map((result) => results.indexOf(result))).toEqual(
          lists.map((a) => lists.findIndex((b) => same(a, b))),
        );
      }),
      SEEDED,
    ));

  test('a flight belongs to its object, and is forgotten when it settles', async () => {
    const next = counter();
    class Orders {
      @Dedupe((order) => order.id) async load(order) {
        const run = next();
        if (order.id < 0) throw run;
        return run;
      }
    }
    const [one, two] = [new Orders(), new Orders()];
    expect(await Promise.all([one.load({ id: 1 }), one.load({ id: 1 }), two.load({ id: 1 })])).toEqual([
      1, 1, 2,
    ]);
    expect(await one.load({ id: 1 })).toBe(3);
    const failing = () => one.load({ id: -1 }).catch((run) => run);
    expect([await Promise.all([failing(), failing()]), await failing()]).toEqual([[4, 4], 5]);
  });

  test('a sync result is never shared', () => {
    const deduped = Dedupe()(counter());
    expect([deduped(), deduped()]).toEqual([1, 2]);
  });

  test('an Observable is shared while it is subscribed', async () => {
    const next = counter();
    const deduped = Dedupe()(() => timer(10).pipe(map(next)));
    const [a, b] = [deduped(), deduped()];
    const events = [watch(a), watch(b), watch(deduped())];
    await advance(10);
    deduped().subscribe().unsubscribe();
    events.push(watch(deduped()));
    await advance(10);
    expect(events).toEqual([
      [1, 'complete'],
      [1, 'complete'],
      [1, 'complete'],
      [2, 'complete'],
    ]);
  });
});

describe('under Dedupe, a call made while a value is being delivered', () => {
  test('starts a new flight, so a read after a write sees the write', async () => {
    let stored = 'old';
    const load = Dedupe()(() => timer(10).pipe(map(() => stored)));
    const events = watch(
      load().pipe(
        tap(() => (stored = 'new')),
        concatMap(() => load()),
      ),
    );
    await advance(10);
    // The first flight has landed since, and must not have taken the second with it.
    const start = jest.getTimerCount();
    const joined = watch(load());
    expect(jest.getTimerCount()).toBe(start);
    await advance(10);
    expect([events, joined]).toEqual(Array(2).fill(['new', 'complete']));
  });

  test('also right after firstValueFrom, from a source that goes on', async () => {
    let flights = 0;
    const load = Dedupe()(() => defer(() => ((flight) => interval(10).pipe(map(() => flight)))(++flights)));
    const both = (async () => [await firstValueFrom(load()), await firstValueFrom(load())])();
    await advance(20);
    expect(await both).toEqual([1, 2]);
  });
});

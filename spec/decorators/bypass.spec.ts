import { Cached, Dedupe, Memoize } from 'biwrap/decorators';
import { refusal, untyped } from '../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../support/timers';

useFakeTimers();

const CACHES = {
  Cached: (options) => Cached('prices', { store: new Map(), ...(options as object) }),
  'Cached with tags': (options) =>
    Cached('prices', { store: new Map(), tags: ['all'], ...(options as object) }),
  Memoize: (options) => Memoize(options as object),
  Dedupe: (options) => Dedupe(options as object),
};

describe.each(Object.entries(CACHES))('bypass on %s', (name, cache) => {
  function prices(bypass: unknown = undefined) {
    class Prices {
      inTransaction = false;
      runs = 0;
      @untyped(
        cache({
          bypass:
            bypass ??
            function () {
              return this.inTransaction;
            },
        }),
      )
      async of(_item) {
        return sleep(10, ++this.runs);
      }
      inside(item) {
        this.inTransaction = true;
        const price = this.of(item);
        this.inTransaction = false;
        return price;
      }
    }
    return new Prices();
  }
  async function outcomeOf(...calls: Promise<unknown>[]) {
    const events = watch(Promise.all(calls));
    await advance(10);
    return events[0];
  }

  test('joins no run, which others still share', async () => {
    const shop = prices();
    const first = shop.of('tea');
    await advance(0);
    expect(await outcomeOf(first, shop.inside('tea'), shop.of('tea'))).toEqual([1, 2, 1]);
  });

  test('starts no run that others join', async () => {
    const shop = prices();
    expect(await outcomeOf(shop.inside('tea'), shop.of('tea'))).toEqual([1, 2]);
  });

  test('neither reads nor replaces a result', async () => {
    const shop = prices();
    for (const _ of [1, 2, 3]) await outcomeOf(shop.of('tea'), shop.of('milk'));
    const { runs } = shop;
    expect(await outcomeOf(shop.inside('tea'))).toEqual([runs + 1]);
    expect(await outcomeOf(shop.of('tea'))).toEqual([name === 'Dedupe' ? runs + 2 : 1]);
  });

  test('gets the arguments, and needs no key for them', async () => {
    const bypass = jest.fn(() => true);
    const item = new Map();
    expect(await outcomeOf(prices(bypass).of(item))).toEqual([1]);
    expect(bypass.mock.calls).toEqual([[item]]);
  });

  test.each([
    ['a promise', async () => false, { code: 'INVALID_OPTION' }],
    ['a throw', () => BigInt(0.5), { name: 'RangeError' }],
  ])('%s rejects the call, which never runs', async (_what, bypass, error) => {
    const shop = prices(bypass);
    await expect(shop.of('tea')).rejects.toMatchObject(error);
    expect(shop.runs).toBe(0);
  });

  test('must be a function', () => expect(refusal(() => prices(true))).toMatch(/^INVALID_OPTION .*"bypass"/));
});

test('a bypassed call of Cached does not look for the store', async () => {
  const store = jest.fn();
  await Cached(async function load() {}, 'prices', { store, bypass: () => true })();
  expect(store).not.toHaveBeenCalled();
});

test('a sync method under Memoize stays sync, and can be cleared', () => {
  let runs = 0;
  const count = Memoize((_fresh: boolean) => ++runs, { bypass: (fresh) => fresh });
  expect([count(false), count(true), count(true), count(false)]).toEqual([1, 2, 3, 1]);
  Memoize.clear(count);
  expect(count(false)).toBe(4);
});

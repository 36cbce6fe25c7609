// shareState on plain proxies. nest-observe.spec.ts runs it under the real tracer.
import { aspect, biwrap } from 'biwrap';
import * as stock from 'biwrap/decorators';
import { shareState } from 'biwrap/nestjs';
import { refusal, untyped } from '../support/fixtures';
import { USES } from '../support/programs/stock-table';
import { advance, sleep, useFakeTimers } from '../support/timers';

const { Cached, Debounce, Dedupe, Memoize, Queued, Throttle } = stock;

useFakeTimers();

const { instanceDecorator } = shareState({ instanceDecorator: (instance) => new Proxy(instance, {}) });
const traced = <T>(instance: T): T => instanceDecorator(instance);

type Faces = <T extends object>(object: T) => [T, T];

/** Two ways to reach one object. The first makes the state, and the second must find it. */
const FACES: [string, Faces][] = [
  ['the object and then its proxy', (object) => [object, traced(object)]],
  ['the proxy and then its object', (object) => [traced(object), object]],
  ['two proxies of one object', (object) => [traced(object), traced(object)]],
  ['a proxy of a proxy and then the object', (object) => [traced(traced(object)), object]],
];

describe.each(FACES)('%s', (_name, facesOf) => {
  test('share a queue', async () => {
    class Counter {
      count = 0;
      @Queued async add() {
        this.count = await sleep(1, this.count + 1);
      }
    }
    const faces = facesOf(new Counter());
    for (const face of [...faces, ...faces]) void face.add();
    await advance(10);
    expect(faces[0].count).toBe(4);
  });

  test('share a run, and each call keeps its own this', async () => {
    const selves: unknown[] = [];
    class Orders {
      @Dedupe async load() {
        selves.push(this);
      }
    }
    const [first, second] = facesOf(new Orders());
    await Promise.all([first.load(), second.load()]);
    await second.load();
    expect(selves.map((self) => [first, second].indexOf(untyped(self)))).toEqual([0, 1]);
  });

  describe('share the results of Memoize', () => {
    let runs = 0;
    class Base {
      @Memoize price(_sku: string) {
        return ++runs;
      }
    }
    class Prices extends Base {
      @Memoize override price(sku: string) {
        return super.price(sku);
      }
    }

    test.each<[string, (prices: Prices) => void, boolean]>([
      ['clear', (prices) => Memoize.clear(prices), true],
      ['clear with a name', (prices) => Memoize.clear(prices, 'price'), true],
      ['clear with the class', () => Memoize.clear(Prices, 'price'), true],
      ['evict', (prices) => Memoize.evict(prices, 'price', 'tea'), false],
    ])('and %s reaches them, also behind super', (_how, forget, forgetsAll) => {
      const [first, second] = facesOf(new Prices());
      const read = (prices: Prices) => [prices.price('tea'), prices.price('jam')];
      const before = read(first);
      // Often enough for both to take the fast path of a hit.
      for (const face of [second, first, second, first]) expect(read(face)).toEqual(before);
      forget(second);
      const after = read(first);
      expect(after.map((price, i) => price !== before[i])).toEqual([true, forgetsAll]);
      expect(read(second)).toEqual(after);
    });
  });

  describe.each([
    ['Debounce', Debounce, Debounce(50)],
    ['Throttle', Throttle, Throttle(50, { leading: false })],
  ])('share the timer of %s', (_decorator, { cancel, flush, drain, stateOf }, Paced) => {
    class Editor {
      saved: string[] = [];
      @Paced save(text: string) {
        this.saved.push(text);
      }
    }

    test('so that a burst runs once', async () => {
      const [first, second] = facesOf(new Editor());
      first.save('a');
      second.save('b');
      expect(stateOf(second, 'save')).toBeInstanceOf(Function);
      expect(stateOf(second, 'save')).toBe(stateOf(first, 'save'));
      await advance(100);
      expect(first.saved).toEqual(['b']);
    });

    test.each([
      ['flush', flush, ['a']],
      ['drain', drain, ['a']],
      ['cancel', cancel, []],
    ])('and %s reaches it', async (_control, control, saved) => {
      const [first, second] = facesOf(new Editor());
      first.save('a');
      await control(second);
      expect(first.saved).toEqual(saved);
      await advance(100);
      expect(first.saved).toEqual(saved);
    });
  });

  test("share the state of an author's per: 'object'", () => {
    const Counted = aspect(
      class {
        calls = 0;
        around() {
          return ++this.calls;
        }
      },
      { per: 'object' },
    );
    const Numbered = biwrap(
      () => {
        let calls = 0;
        return () => ++calls;
      },
      { per: 'object' },
    );
    class Api {
      @Counted ping() {}
      @Numbered pong() {}
    }
    const [first, second] = facesOf(new Api());
    expect([first.ping(), second.ping(), first.pong(), second.pong()]).toEqual([1, 2, 1, 2]);
    expect(Counted.stateOf(second, 'ping')?.calls).toBe(2);
  });

  test.each(USES.filter((use) => use.options().from))('ask once under $name', async (use) => {
    const from = jest.fn(untyped(use.options().from));
    class Api {
      @use.make(stock, { overrides: { from } }) async load() {}
    }
    for (const face of facesOf(new Api())) void face.load();
    await advance(100);
    expect(from).toHaveBeenCalledTimes(1);
  });

  test('share the state of a function that is a provider', async () => {
    let runs = 0;
    const next = async () => ++runs;
    const [memoized, cached, debounced] = [
      facesOf(Memoize(next)),
      facesOf(Cached(next, 'next', { store: new Map() })),
      facesOf(Debounce(next)),
    ];
    expect([await memoized[0](), await cached[0]()]).toEqual([1, 2]);
    Memoize.clear(memoized[1]);
    await Cached.evict(cached[1], undefined);
    expect([await memoized[0](), await cached[0]()]).toEqual([3, 4]);
    void debounced[0]();
    Debounce.flush(debounced[1]);
    expect(runs).toBe(5);
  });
});

class Rates {
  static runs = 0;
  @Memoize load() {
    return ++Rates.runs;
  }
}

test('any other proxy keeps state of its own, in front of a shared proxy or behind one', () => {
  const rates = new Rates();
  const tenantOf = (object: Rates) => new Proxy(object, {});
  const faces = [rates, tenantOf(rates), tenantOf(traced(rates)), traced(tenantOf(rates))];
  expect(new Set(faces.map((face) => face.load())).size).toBe(4);
});

test('two objects stay apart, and nothing is put on either', () => {
  const objects = [new Rates(), Object.freeze(new Rates())];
  expect(new Set(objects.map((object) => traced(object).load())).size).toBe(2);
  expect(objects.flatMap(Reflect.ownKeys)).toEqual([]);
});

describe('shareState', () => {
  test('gives undefined for undefined', () => expect(shareState(undefined)).toBeUndefined());

  test.each([[5], ['text'], [null], [undefined], [{}]])('hands on %j where the instrument does', (value) => {
    expect(shareState({ instanceDecorator: (each) => each }).instanceDecorator(value)).toBe(value);
  });

  test("keeps the option's other keys, and leaves the given one as it was", () => {
    const given = Object.freeze({ instanceDecorator: (each) => each, other: 1 });
    expect(shareState(given).other).toBe(1);
  });

  test.each([[null], [{}], [class ObserveModule {}]])('refuses %p', (wrong) => {
    expect(refusal(() => shareState(untyped(wrong)))).toMatch(/^INVALID_CONFIG shareState takes/);
  });
});

import { around } from 'biwrap';
import { refusal, untyped } from '../support/fixtures';

describe('around', () => {
  test('the advice sees the call, and a sync method stays sync', () => {
    const Describe = around(({ self, args, site }, options) => ({ self, args, site, options }), {
      defaults: { n: 1 },
    });
    class Shop {
      @Describe({ n: 2 }) sell(...items): unknown {
        return items;
      }
    }
    const shop = new Shop();
    expect(shop.sell('a', 'b')).toEqual({
      self: shop,
      args: ['a', 'b'],
      site: { kind: 'method', name: 'sell', static: false, owner: Shop },
      options: { n: 2 },
    });
  });

  test('it may skip, repeat and change a call', () => {
    const Times = around(({ proceed }, { n }) => Array.from({ length: n }, () => proceed()), {
      defaults: { n: 0 },
      positional: ['n'],
    });
    const Changed = around((call) => [call.proceed([10]), call.proceed(), call.args]);
    class Counter {
      total = 0;
      @Times skipped(n): unknown {
        return (this.total += n);
      }
      @Times(3) repeated(n): unknown {
        return (this.total += n);
      }
      @Changed changed(n): unknown {
        return n;
      }
    }
    const counter = new Counter();
    expect([counter.skipped(100), counter.repeated(1), counter.changed(2)]).toEqual([
      [],
      [1, 2, 3],
      [10, 2, [2]],
    ]);
  });

  test.each([0, 1, 2, 3, 4, 5])('%i arguments arrive as they were given', (length) => {
    const args = Array.from({ length }, (_, i) => i);
    const echo = around((call) => call.proceed())(function (this: unknown, ...given) {
      return [this, given];
    });
    expect(echo.apply('self', args)).toStrictEqual(['self', args]);
  });

  test('recursive calls keep apart', () => {
    const Twice = around((call) => (call.proceed(), call.proceed()));
    const factorial = Twice((n: number): number => (n ? n * factorial(n - 1) : 1));
    expect(factorial(5)).toBe(120);
  });

  test('overlapping async calls keep apart', async () => {
    const gates: (() => void)[] = [];
    const Gated = around((call) => new Promise<void>((open) => gates.push(open)).then(() => call.proceed()));
    class Echo {
      constructor(readonly id: string) {}
      @Gated async say(word: string) {
        return this.id + word;
      }
    }
    const pending = [new Echo('a').say('1'), new Echo('b').say('2')];
    for (const open of gates.reverse()) open();
    expect(await Promise.all(pending)).toEqual(['a1', 'b2']);
  });

  test.each([{ onClass: 'self' }, { on: ['parameter'] }])('%j is refused', (config) => {
    expect(refusal(() => untyped(around)(function Advice() {}, config))).toMatch(
      /^INVALID_CONFIG @Advice: a class itself and a parameter have no calls/,
    );
  });
});

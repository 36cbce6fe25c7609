import * as stock from 'biwrap/decorators';
import { refusal, untyped } from '../support/fixtures';
import { DECORATORS, EXPORTS, fitted, NAMES, USES } from '../support/programs/stock-table';
import { advance, useFakeTimers } from '../support/timers';

useFakeTimers();

describe('the table of decorators', () => {
  test('names every export', () => {
    expect(Object.keys(stock).sort()).toEqual(EXPORTS);
  });

  test('has a row for every export that is a decorator', () => {
    const decorators = Object.keys(stock).filter((name) => 'optionsOf' in stock[name]);
    expect(decorators.sort()).toEqual([...NAMES].sort());
  });
});

describe.each(DECORATORS)('$name', ({ name, ownName, find, needs, isNeverBare }) => {
  const [D, options] = [find(stock), needs()];

  test('works bare, called, on a class, on a function and on a frozen instance', async () => {
    jest.spyOn(console, 'info').mockImplementation(() => {});
    const Bare = isNeverBare ? D.with(options) : D;
    class Members {
      base = 10;
      @Bare async bare(n: number) {
        return this.base + n;
      }
      @D(options) async called(n: number) {
        return this.base + n;
      }
    }
    @D(options)
    class Whole {
      async method(n: number) {
        return n;
      }
    }
    const members = Object.freeze(new Members());
    const fn = D(options)(async (n) => n);
    const results = Promise.all([members.bare(1), members.called(2), new Whole().method(3), fn(4)]);
    await advance(1000);
    expect(await results).toEqual([11, 12, 3, 4]);
    expect([D.name, D.membersOf(Members).length, D.membersOf(Whole).length]).toEqual([ownName, 2, 1]);
  });

  test('has a variant in the table for each option that takes a callback', () => {
    const tried = USES.filter(({ decorator }) => decorator === name).flatMap((use) =>
      Object.keys(use.options()),
    );
    const untried = Object.keys(D.optionsOf(D(options)(async () => {}))).filter(
      (key) => !tried.includes(key),
    );
    const problems = untried.map((option) => refusal(() => D({ ...options, [option]: Symbol() })(() => {})));
    expect(problems.filter((problem) => problem.includes('must be a function'))).toEqual([]);
  });

  test('never tells its user to change a config', () => {
    for (const use of [D({ ...options, unheard: 1 }), D.with({})({ unheard: 1 }), D(1, 2, 3)]) {
      expect(refusal(() => use(() => {}))).not.toMatch(
        /config|"defaults"|"positional"|named:|leadingFunction/,
      );
    }
  });
});

describe.each(USES)('$name', (use) => {
  test(`${use.keepsMembers ? 'keeps' : 'drops'} a promise's cancel`, async () => {
    const method = () => Object.assign(Promise.resolve(1), { cancel: () => 'cancelled' });
    const result = use.make(stock)(fitted(use, method))();
    await advance(100);
    expect([await result, result.cancel?.()]).toEqual([1, use.keepsMembers ? 'cancelled' : undefined]);
  });

  test("gives the method the call's object and arguments", async () => {
    const method = jest.fn(async (...args: unknown[]) => {});
    const object = { run: use.make(stock)(fitted(use, method)) };
    void object.run(1, 'two');
    await advance(100);
    expect([method.mock.contexts[0] === object, method.mock.calls]).toEqual([true, [[1, 'two']]]);
  });
});

const BAD_OPTIONS = DECORATORS.flatMap(({ name, refuses }) =>
  Object.entries(refuses).map(([option, values]) => [name, option, values] as const),
);

test('each decorator is tried with a bad option', () => {
  expect(new Set(BAD_OPTIONS.map(([name]) => name))).toEqual(new Set(DECORATORS.map(({ name }) => name)));
});

test.each(BAD_OPTIONS)('%s refuses a bad %s at decoration', (name, option, values) => {
  const { ownName, find, needs } = DECORATORS.find((row) => row.name === name)!;
  for (const value of values) {
    expect(refusal(() => find(stock)({ ...needs(), [option]: value })(function load() {}))).toMatch(
      `INVALID_OPTION @${ownName} on load: invalid option: "${option}" must be`,
    );
  }
});

test('the shortest and the longest duration are allowed', () => {
  const limits = [0, 2 ** 31 - 1];
  expect(limits.map((ms) => stock.Timeout.optionsOf(stock.Timeout(() => {}, ms))!.ms)).toEqual(limits);
});

test('Measure needs its record', () => {
  expect(refusal(() => untyped(stock.Measure)()(() => {}))).toMatch(/^MISSING_OPTION/);
});

test.each([
  ['Memoize', 'ttlMs'],
  ['Cached', 'ttlMs'],
  ['Cached', 'storeTimeoutMs'],
  ['Debounce', 'maxWaitMs'],
  ['Queued', 'maxWaitMs'],
  ['Retry', 'maxDelayMs'],
])('%s answers an infinite %s with how to have no limit', (name, option) => {
  const { find, needs } = DECORATORS.find((row) => row.name === name)!;
  expect(refusal(() => find(stock)({ ...needs(), [option]: Infinity })(() => {}))).toMatch(
    /For no limit, leave the option out\.$/,
  );
});

test('Debounce answers trailing: false with the option that it needs', () => {
  expect(refusal(() => stock.Debounce(() => {}, 500, { trailing: false }))).toMatch(/Add leading: true\.$/);
});

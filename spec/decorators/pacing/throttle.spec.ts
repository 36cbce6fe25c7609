import fc from 'fast-check';
import lodash from 'lodash';
import { Throttle } from 'biwrap/decorators';
import { refusal, SEEDED } from '../../support/fixtures';
import { advance, useFakeTimers } from '../../support/timers';
import { gaps, period, runsOf, theirs } from './runs';

useFakeTimers();

describe('beside lodash', () => {
  test('Throttle runs at the same times up to its first trailing run, and never twice in a period', () => {
    const { throttle } = theirs();
    fc.assert(
      fc.property(gaps, period, fc.boolean(), (gaps, ms, trailing) => {
        const ours = runsOf(Throttle(ms, { trailing }), gaps);
        const firstTrailing = ours.findIndex(([time, call]) => time > lodash.sum(gaps.slice(0, call + 1)));
        const same = firstTrailing < 0 ? Infinity : firstTrailing + 1;
        expect(ours.slice(0, same)).toEqual(
          runsOf((fn) => throttle(fn, ms, { trailing }), gaps).slice(0, same),
        );
        for (const [i, [time]] of ours.slice(1).entries())
          expect(time - ours[i]![0]).toBeGreaterThanOrEqual(ms);
        if (trailing) expect(ours.at(-1)![1]).toBe(gaps.length - 1);
      }),
      SEEDED,
    );
  });

  test('without leading, the first run comes when lodash has it, and the others a period apart or more', () => {
    const { throttle } = theirs();
    fc.assert(
      fc.property(gaps, period, (gaps, ms) => {
        const ours = runsOf(Throttle(ms, { leading: false }), gaps);
        const lodashs = runsOf((fn) => throttle(fn, ms, { leading: false }), gaps);
        expect([ours[0], ours.at(-1)![1]]).toEqual([lodashs[0], gaps.length - 1]);
        for (const [i, [time]] of ours.slice(1).entries())
          expect(time - ours[i]![0]).toBeGreaterThanOrEqual(ms);
        // Calls that each come after a whole period of rest are timed alike throughout.
        const apart = gaps.map((gap) => gap + 2 * ms);
        expect(runsOf(Throttle(ms, { leading: false }), apart)).toEqual(
          runsOf((fn) => throttle(fn, ms, { leading: false }), apart),
        );
      }),
      SEEDED,
    );
    expect(refusal(() => Throttle(() => {}, { leading: false, trailing: false }))).toMatch(
      /^INVALID_OPTION .*no call would run/,
    );
  });

  test('lodash can run again right after a trailing run, and Throttle does not', () => {
    const times = (pace) => runsOf(pace, [0, 10, 110]).map(([time]) => time);
    expect([times((fn) => theirs().throttle(fn, 100)), times(Throttle(100))]).toEqual([
      [0, 100, 120],
      [0, 100, 200],
    ]);
  });
});

test('a throttle with a period of 0 gathers a burst of calls', async () => {
  const runs: number[] = [];
  const paced = Throttle((call: number) => void runs.push(call), 0);
  for (const call of [1, 2, 3]) paced(call);
  expect(runs).toEqual([1]);
  await advance(0);
  expect(runs).toEqual([1, 3]);
  await advance(1);
});

test('a throttle runs in a loop that lets no timer fire, as lodash does', () => {
  const [ours, theirs] = [Throttle, lodash.runInContext(globalThis).throttle].map((throttle: any) => {
    const runs: number[] = [];
    const paced = throttle((call: number) => void runs.push(call), 100);
    for (let call = 0; call < 7; call++) {
      paced(call);
      jest.setSystemTime(Date.now() + 40);
    }
    jest.runAllTimers();
    return runs;
  });
  expect([ours, theirs]).toEqual(Array(2).fill([0, 3, 6]));
});

test("a throttle's period has one timer, and none is left after it", async () => {
  const paced = Throttle(() => {}, 100);
  paced();
  expect(jest.getTimerCount()).toBe(1);
  paced();
  await advance(100);
  expect(jest.getTimerCount()).toBe(1);
  await advance(100);
  expect(jest.getTimerCount()).toBe(0);
});

describe.each([
  ['with', []],
  ['without', ['Date' as const]],
])('under fake timers %s a fake Date', (_how, doNotFake) => {
  test.each([true, false])('a period ends by its timer, with trailing: %p', (trailing) => {
    jest.useFakeTimers({ doNotFake });
    const method = jest.fn();
    const paced = Throttle(method, 60_000, { trailing });
    paced(1);
    jest.runAllTimers();
    paced(2);
    expect(method.mock.calls).toEqual([[1], [2]]);
    jest.runAllTimers();
  });
});

test("a call at the exact end of a period runs, although the period's timer has yet to fire", () => {
  const method = jest.fn();
  const paced = Throttle(method, 100, { trailing: false });
  // Timers that are due together fire in the order in which they were set, so this one precedes the period's.
  setTimeout(() => paced('at the end'), 100);
  setTimeout(() => paced('just before'), 99);
  paced('first');
  jest.runAllTimers();
  expect(method.mock.calls).toEqual([['first'], ['at the end']]);
});

import fc from 'fast-check';
import lodash from 'lodash';
import { Debounce } from 'biwrap/decorators';
import { refusal, SEEDED } from '../../support/fixtures';
import { useFakeTimers } from '../../support/timers';
import { gaps, period, runsOf, theirs } from './runs';

useFakeTimers();

describe('beside lodash', () => {
  test('Debounce runs at the same times, with a maxWaitMs from twice ms up', () => {
    const { debounce } = theirs();
    fc.assert(
      fc.property(gaps, period, fc.boolean(), fc.option(fc.nat(60)), (gaps, ms, leading, extra) => {
        const maxWait = extra === null ? undefined : 2 * ms + extra;
        expect(runsOf(Debounce(ms, { leading, maxWaitMs: maxWait }), gaps)).toEqual(
          runsOf((fn) => debounce(fn, ms, { leading, ...(maxWait && { maxWait }) }), gaps),
        );
      }),
      SEEDED,
    );
  });

  test('so does one with no trailing run', () => {
    const { debounce } = theirs();
    fc.assert(
      fc.property(gaps, period, fc.option(fc.nat(60)), (gaps, ms, extra) => {
        const maxWait = extra === null ? undefined : 2 * ms + extra;
        const edges = { leading: true, trailing: false };
        expect(runsOf(Debounce(ms, { ...edges, maxWaitMs: maxWait }), gaps)).toEqual(
          runsOf((fn) => debounce(fn, ms, { ...edges, ...(maxWait && { maxWait }) }), gaps),
        );
      }),
      SEEDED,
    );
    expect(refusal(() => Debounce(() => {}, { trailing: false }))).toMatch(
      /^INVALID_OPTION .*no call would run/,
    );
  });

  test('with a shorter maxWaitMs, where lodash can be late, no call waits longer', () => {
    fc.assert(
      fc.property(gaps, period, fc.nat(60), (gaps, ms, maxWaitMs) => {
        const runs = runsOf(Debounce(ms, { maxWaitMs }), gaps);
        for (const call of gaps.keys()) {
          const [answeredAt] = runs.find(([, last]) => last >= call)!;
          expect(answeredAt - lodash.sum(gaps.slice(0, call + 1))).toBeLessThanOrEqual(
            Math.max(maxWaitMs, 1),
          );
        }
      }),
      SEEDED,
    );
  });
});

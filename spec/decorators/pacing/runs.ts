import fc from 'fast-check';
import lodash from 'lodash';

/** When each run came, and which call's arguments it had. */
export function runsOf(pace: (fn: any) => any, gaps: number[]) {
  const start = Date.now();
  const runs: [time: number, call: number][] = [];
  const paced = pace((call) => void runs.push([Date.now() - start, call]));
  for (const [call, gap] of gaps.entries()) {
    jest.advanceTimersByTime(gap);
    paced(call);
  }
  jest.runAllTimers();
  return runs;
}

// lodash takes its clock when it is set up.
export const theirs = () => lodash.runInContext(globalThis);
export const gaps = fc.array(fc.nat(40), { minLength: 1, maxLength: 40, size: 'max' });
export const period = fc.integer({ min: 1, max: 30 });

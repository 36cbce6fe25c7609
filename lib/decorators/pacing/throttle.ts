import { BOOLEAN } from '../../checks/rules.js';
import { biwrap, type Site } from '../../index.js';
import { byRules, DURATION } from '../../checks/option-rules.js';
import { type Controls, controlsOf, type Deferrable, type Paced, paced, periodic } from './paced.js';
import { WaitingCalls } from './waiting-calls.js';

/** The options of {@link Throttle}. */
export interface ThrottleOptions {
  /** The least time from one run to the next. Default: 300. */
  readonly ms: number;
  /** Whether calls within a period get a run at its end. If not, the run that began it answers them. Default: true. */
  readonly trailing: boolean;
}

function throttle(fn: Deferrable, { ms, trailing }: ThrottleOptions, site: Site): Paced {
  const waiting = new WaitingCalls();
  const period = periodic(ms, waiting);
  let latest: Promise<unknown> | undefined;

  const call: Deferrable = function (...args) {
    if (period.isRunning && !trailing) return latest;
    const answer = (latest = waiting.add(() => fn.apply(this, args)));
    if (!period.isRunning) {
      period.start();
      waiting.run();
    }
    return answer;
  };
  return paced(call, waiting, [period], site);
}

const Decorate = biwrap(throttle, {
  name: 'Throttle',
  defaults: { ms: 300, trailing: true },
  positional: ['ms'],
  on: ['function', 'class', 'method', 'field'],
  per: 'object',
  validate: byRules({ ms: DURATION, trailing: BOOLEAN }),
});

/**
 * Runs the first call at once, and then at most one in each period, with the last arguments, for each object
 * apart. A call gives a promise of the run that answers it.
 *
 * @example
 * ```ts
 * class Map2d {@Throttle(100) redraw(x: number, y: number) {}}
 * Throttle.flush(new Map2d());
 * ```
 */
export const Throttle: typeof Decorate & Controls = Object.assign(
  Decorate,
  controlsOf(Decorate, 'throttled'),
);

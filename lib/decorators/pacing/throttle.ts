import { DURATION } from '../../checks/option-rules.js';
import { stock } from '../../makers/stock.js';
import { setIdleTimeout } from '../../platform/idle-timer.js';
import { extended } from '../members/extended.js';
import { withTyped } from '../members/typed.js';
import type { From } from '../options/from.js';
import type { KeyFunction } from '../options/key.js';
import { controlsOf } from './controls.js';
import { type Pacer, PACING_RULES, pacingWrapper, requireSomeRun } from './paced.js';
import { Period } from './period.js';
import type { WaitingCalls } from './waiting-calls.js';

/** The options of {@link Throttle}. */
export interface ThrottleOptions {
  /** The least time from one run to the next. Default: 300. */
  readonly ms: number;
  /** Whether the first call runs at once. With `false` it waits for the period's end. Default: true. */
  readonly leading?: boolean;
  /** With `false`, calls during the period are dropped, and get the first call's result. Default: true. */
  readonly trailing: boolean;
  /**
   * Gets the call's arguments. Each key has its own timer and waiting call, compared as Map keys are.
   * Default: none.
   */
  readonly key?: KeyFunction;
  /** Gets the object at its first call, and gives numbers that take the place of the written ones. */
  readonly from?: From;
}

function throttler(
  { ms, leading, trailing }: ThrottleOptions,
  waiting: WaitingCalls,
  onIdle: () => void,
): Pacer {
  const run = (): void => {
    period.start();
    period.setTimer(setIdleTimeout, ms);
    waiting.run();
  };
  const stop = (): void => {
    period.stop();
    onIdle();
  };
  // A trailing run starts a new period, so two runs are never closer than `ms`. lodash differs here.
  const period = new Period(ms, () => (waiting.isEmpty ? stop() : run()));

  const add: Pacer['add'] = (call) => {
    const { msLeft } = period;
    // A period of 0 lasts until its timer fires or the clock moves, so that a burst of calls still shares a
    // run.
    const isOver = ms > 0 ? msLeft <= 0 : msLeft < 0;
    if (!isOver && !trailing) return waiting.answer;
    // After the period, a call runs at once if it may lead. It also does if another still waits, which means
    // that the timer is late or was lost.
    const isDue = isOver && (leading || !waiting.isEmpty);
    const answer = waiting.add(call);
    if (isDue) {
      run();
    } else {
      if (isOver) period.start();
      period.awaitEnd();
    }
    return answer;
  };
  return { add, stop };
}

const NUMBERS = { ms: DURATION };
const RULES = { ...NUMBERS, ...PACING_RULES };

const Decorate = withTyped(
  stock(RULES)(pacingWrapper('Throttle', NUMBERS, throttler), {
    name: 'Throttle',
    defaults: { ms: 300, leading: true, trailing: true, key: undefined, from: undefined },
    positional: ['ms'],
    on: ['function', 'class', 'method', 'field'],
    per: 'object',
    validate: requireSomeRun,
  }),
);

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
export const Throttle = extended(Decorate, controlsOf(Decorate, 'throttled'));

import { DEADLINE, DURATION } from '../../checks/option-rules.js';
import { stock } from '../../makers/stock.js';
import { extended } from '../members/extended.js';
import { withTyped } from '../members/typed.js';
import type { From } from '../options/from.js';
import type { KeyFunction } from '../options/key.js';
import { controlsOf } from './controls.js';
import { type Pacer, PACING_RULES, pacingWrapper, requireSomeRun } from './paced.js';
import { Period } from './period.js';
import type { WaitingCalls } from './waiting-calls.js';

/** The options of {@link Debounce}. */
export interface DebounceOptions {
  /** How long the calls must pause. Default: 300. */
  readonly ms: number;
  /** Whether the first call after a pause runs at once. Default: false. */
  readonly leading: boolean;
  /**
   * With `false`, which needs `leading`, only the first call of a burst runs, and the others get its result.
   * Default: true.
   */
  readonly trailing?: boolean;
  /** The longest time without a run while calls keep coming. Default: no limit. */
  readonly maxWaitMs?: number;
  /**
   * Gets the call's arguments. Each key has its own timer and waiting call, compared as Map keys are.
   * Default: none.
   */
  readonly key?: KeyFunction;
  /** Gets the object at its first call, and gives numbers that take the place of the written ones. */
  readonly from?: From;
}

/**
 * The timers of one key. `pause` ends when no call has come for `ms`, and `limit` ends `maxWaitMs` after the
 * last run.
 */
function debouncer(
  { ms, leading, trailing = true, maxWaitMs }: DebounceOptions,
  waiting: WaitingCalls,
  onIdle: () => void,
): Pacer {
  const run = (): void => {
    limit?.start();
    waiting.run();
  };
  const stop = (): void => {
    pause.stop();
    limit?.stop();
    onIdle();
  };
  const limit = maxWaitMs === undefined ? undefined : new Period(maxWaitMs, run);
  const pause = new Period(ms, () => {
    stop();
    waiting.run();
  });

  const prolong = (): void => {
    pause.start();
    pause.awaitEnd(ms);
  };

  const addFirstOnly: Pacer['add'] = (call) => {
    const isDue = pause.msLeft < 0 || (limit && limit.msLeft <= 0);
    const answer = isDue ? waiting.add(call) : waiting.answer;
    prolong();
    if (isDue) run();
    return answer;
  };
  const add: Pacer['add'] = (call) => {
    // A call runs at once if it leads a burst. It also does if the waiting call is past `maxWaitMs`, which
    // means that the timer is late or was lost.
    const isDue = waiting.isEmpty ? leading && pause.msLeft < 0 : limit && limit.msLeft < 0;
    if (waiting.isEmpty && limit && limit.msLeft <= 0) limit.start();
    const answer = waiting.add(call);
    prolong();
    if (isDue) run();
    else limit?.awaitEnd();
    return answer;
  };
  return { add: trailing ? add : addFirstOnly, stop };
}

const NUMBERS = { ms: DURATION, maxWaitMs: DEADLINE };
const RULES = { ...NUMBERS, ...PACING_RULES };

const Decorate = withTyped(
  stock(RULES)(pacingWrapper('Debounce', NUMBERS, debouncer), {
    name: 'Debounce',
    defaults: {
      ms: 300,
      leading: false,
      trailing: undefined,
      maxWaitMs: undefined,
      key: undefined,
      from: undefined,
    },
    positional: ['ms'],
    on: ['function', 'class', 'method', 'field'],
    per: 'object',
    validate: requireSomeRun,
  }),
);

/**
 * Runs a method once its calls have paused, with the last arguments, for each object apart. A call gives a
 * promise of the run that answers it.
 *
 * @example
 * ```ts
 * class Editor {@Debounce(500) save(text: string) {}}
 * Debounce.cancel(new Editor(), 'save');
 * ```
 */
export const Debounce = extended(Decorate, controlsOf(Decorate, 'debounced'));

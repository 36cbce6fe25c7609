import { BOOLEAN } from '../../checks/rules.js';
import { biwrap, type Site } from '../../index.js';
import { byRules, DURATION } from '../../checks/option-rules.js';
import { type Controls, controlsOf, type Deferrable, type Paced, paced, periodic } from './paced.js';
import { Timer } from './timer.js';
import { WaitingCalls } from './waiting-calls.js';

/** The options of {@link Debounce}. */
export interface DebounceOptions {
  /** How long the calls must pause. Default: 300. */
  readonly ms: number;
  /** Whether the first call after a pause runs at once. Default: false. */
  readonly leading: boolean;
  /** The longest time without a run while calls keep coming. Default: no limit. */
  readonly maxWaitMs?: number;
}

function debounce(fn: Deferrable, { ms, leading, maxWaitMs }: DebounceOptions, site: Site): Paced {
  const waiting = new WaitingCalls();
  const limit = maxWaitMs === undefined ? undefined : periodic(maxWaitMs, waiting);
  const pause = new Timer(ms, () => {
    limit?.stop();
    waiting.run();
  });

  const call: Deferrable = function (...args) {
    const isFirst = !pause.isRunning;
    const answer = waiting.add(() => fn.apply(this, args));
    pause.start();
    if (!limit?.isRunning) limit?.start();
    if (isFirst && leading) waiting.run();
    return answer;
  };
  return paced(call, waiting, [pause, limit], site);
}

const Decorate = biwrap(debounce, {
  name: 'Debounce',
  defaults: { ms: 300, leading: false, maxWaitMs: undefined },
  positional: ['ms'],
  on: ['function', 'class', 'method', 'field'],
  per: 'object',
  validate: byRules({ ms: DURATION, leading: BOOLEAN, maxWaitMs: DURATION }),
});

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
export const Debounce: typeof Decorate & Controls = Object.assign(
  Decorate,
  controlsOf(Decorate, 'debounced'),
);

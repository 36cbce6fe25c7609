import { DURATION } from '../../checks/option-rules.js';
import type { Call } from '../../lite.js';
import { continueWith } from '../../results/rejections.js';
import { withTyped } from '../members/typed.js';
import type { From } from '../options/from.js';
import { stockAround } from '../options/with-from.js';

/** The options of {@link Delay}. */
export interface DelayOptions {
  /** How long to wait. Default: 1000. */
  readonly ms: number;
  /** Gets the object at its first call, and gives numbers that take the place of the written ones. */
  readonly from?: From;
}

/**
 * Waits before each call. It is for methods that return a promise, since no other can wait.
 *
 * @example
 * ```ts
 * class Orders {@Delay(250) async poll() {}}
 * ```
 */
export const Delay = withTyped(
  stockAround({ numbers: { ms: DURATION } })(
    (call: Call<unknown[], Promise<unknown>>, { ms }: DelayOptions) =>
      continueWith(new Promise((resolve) => setTimeout(resolve, ms)), () => call.proceed()),
    {
      name: 'Delay',
      defaults: { ms: 1000, from: undefined },
      positional: ['ms'],
    },
  ),
);

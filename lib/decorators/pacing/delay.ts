import { byRules, DURATION } from '../../checks/option-rules.js';
import type { Call } from '../../lite.js';
import { stockAround } from '../../makers/stock.js';
import { continueWith } from '../../results/rejections.js';

/** The options of {@link Delay}. */
export interface DelayOptions {
  /** How long to wait. Default: 1000. */
  readonly ms: number;
}

/**
 * Waits before each call. It is for methods that return a promise, since no other can wait.
 *
 * @example
 * ```ts
 * class Orders {@Delay(250) async poll() {}}
 * ```
 */
export const Delay = stockAround(
  (call: Call<unknown[], Promise<unknown>>, { ms }: DelayOptions) =>
    continueWith(new Promise((resolve) => setTimeout(resolve, ms)), () => call.proceed()),
  { name: 'Delay', defaults: { ms: 1000 }, positional: ['ms'], validate: byRules({ ms: DURATION }) },
);

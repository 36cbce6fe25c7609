import { around } from '../index.js';
import { feed, steer } from './flow/pending.js';
import { after, isSignal, onAbort } from './flow/waiting.js';
import { byRules, DURATION } from './option-rules.js';
import { memberName } from './reflection/member-name.js';
import { TimeoutError } from './timeout-error.js';

/**
 * @example
 * ```ts
 * const patient: TimeoutOptions = { ms: 60_000 };
 * ```
 */
export interface TimeoutOptions {
  /** How long a promise has to settle, or a subscription to complete. Default: 30000. */
  readonly ms: number;
}

/**
 * Fails a promise or Observable with a {@link TimeoutError} at the deadline. An `AbortSignal` argument is
 * replaced by one that aborts then too.
 *
 * @example
 * ```ts
 * class Orders {@Timeout(5000) load(url: string, signal: AbortSignal) { return fetch(url, { signal }); }}
 * ```
 */
export const Timeout = around(
  ({ args, site, proceed }, { ms }: TimeoutOptions) => {
    const signals = args.filter(isSignal);
    const deadline = signals.length > 0 ? new AbortController() : undefined;
    const result = proceed(
      deadline ? args.map((arg) => (isSignal(arg) ? AbortSignal.any([arg, deadline.signal]) : arg)) : args,
    );

    return steer(result, (sink) => {
      after(ms, sink, () => {
        const error = new TimeoutError(`${memberName(site)} timed out after ${ms} ms`);
        // In this order, so that the method's own answer to the abort comes too late.
        sink.error(error);
        deadline?.abort(error);
      });
      feed(result, sink);
      // An outer timeout ends this one. Any other abort is the method's to answer.
      onAbort(signals, sink, (reason) => {
        if (reason instanceof TimeoutError) sink.error(reason);
      });
    });
  },
  { name: 'Timeout', defaults: { ms: 30_000 }, positional: ['ms'], validate: byRules({ ms: DURATION }) },
);

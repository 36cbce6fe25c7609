import { around } from '../index.js';
import { feed, finish, steer } from './flow/pending.js';
import { byRules, FUNCTION } from './option-rules.js';

/**
 * @example
 * ```ts
 * const orEmpty: SuppressOptions = { onError: console.warn, fallback: [] };
 * ```
 */
export interface SuppressOptions {
  /** Is told each error that is suppressed. What it throws reaches the caller. */
  onError?(error: unknown): unknown;
  /** The result in place of a failure. Default: `undefined`. */
  readonly fallback?: unknown;
  /** Whether to suppress this error. Default: always. */
  when?(error: unknown): boolean;
}

/**
 * Gives the fallback in place of a throw, a rejection or an Observable's error.
 *
 * @example
 * ```ts
 * class Orders {@Suppress(console.warn, { fallback: [] }) async suggestions() { return ['tea']; }}
 * ```
 */
export const Suppress = around(
  (call, { onError, fallback, when }: SuppressOptions) => {
    const recover = (error: unknown): unknown => {
      if (when && !when(error)) throw error;
      onError?.(error);
      return fallback;
    };
    try {
      const result = call.proceed();
      return steer(result, (sink) => feed(result, sink, (error) => finish(sink, recover(error))));
    } catch (error) {
      return recover(error);
    }
  },
  {
    name: 'Suppress',
    defaults: { fallback: undefined, when: undefined },
    positional: ['onError'],
    leadingFunction: 'option',
    validate: byRules({ onError: FUNCTION, when: FUNCTION }),
  },
);

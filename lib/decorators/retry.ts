import { around } from '../index.js';
import { feed, type Sink, steer } from './flow/pending.js';
import { after, isSignal, onAbort } from './flow/waiting.js';
import { byRules, COUNT, DURATION, FUNCTION, LONGEST_DELAY_MS } from './option-rules.js';

/**
 * @example
 * ```ts
 * const gentle: Partial<RetryOptions> = { attempts: 5, delayMs: 100, jitter: true };
 * ```
 */
export interface RetryOptions {
  /** How many times to try, the first included. Default: 3. */
  readonly attempts: number;
  /** The wait before the second attempt. Default: 0. */
  readonly delayMs: number;
  /** What each later wait is multiplied by. Default: 2. */
  readonly factor: number;
  /** The longest wait. Default: the most that a timer holds. */
  readonly maxDelayMs: number;
  /** The share of each wait, from 0 to 1, that may be cut at random. `true` is 1. Default: 0. */
  readonly jitter: number | boolean;
  /** Whether this error of this attempt, counted from 1, deserves another. Default: always. */
  when?(error: unknown, attempt: number): boolean;
}

function waitAfter(attempt: number, { delayMs, factor, maxDelayMs, jitter }: RetryOptions): number {
  return Math.min(delayMs * factor ** (attempt - 1), maxDelayMs) * (1 - Number(jitter) * Math.random());
}

/**
 * Calls again after a failure: with backoff for a promise or Observable, at once for a sync method. It stops
 * when an `AbortSignal` argument is aborted, and throws the last error itself.
 *
 * @example
 * ```ts
 * class Orders {@Retry(5, { delayMs: 100 }) async send() {}}
 * ```
 */
export const Retry = around(
  ({ args, proceed }, options: RetryOptions) => {
    const signals = args.filter(isSignal);
    const throwIfLast = (error: unknown, attempt: number): void => {
      const isLast = attempt >= options.attempts || signals.some((signal) => signal.aborted);
      if (isLast || (options.when && !options.when(error, attempt))) throw error;
    };

    const keepTrying = (result: unknown, attempt: number, sink: Sink): void =>
      feed(result, sink, (error) => {
        if (sink.closed) return;
        throwIfLast(error, attempt);
        const tryAgain = (): void => keepTrying(resultOrRejection(proceed), attempt + 1, sink);
        if (options.delayMs === 0) {
          // An Observable may fail synchronously, so now and then the stack has to unwind.
          return attempt % 50 ? tryAgain() : void Promise.resolve().then(() => sink.closed || tryAgain());
        }
        // Only a wait is cut short: an attempt that is under way has the signal itself.
        const stopListening = onAbort(signals, sink, () => sink.error(error));
        after(waitAfter(attempt, options), sink, () => {
          stopListening();
          tryAgain();
        });
      });

    for (let attempt = 1; ; attempt++) {
      try {
        const result = proceed();
        return steer(result, (sink) => keepTrying(result, attempt, sink));
      } catch (error) {
        throwIfLast(error, attempt);
      }
    }
  },
  {
    name: 'Retry',
    defaults: {
      attempts: 3,
      delayMs: 0,
      factor: 2,
      maxDelayMs: LONGEST_DELAY_MS,
      jitter: 0,
      when: undefined,
    },
    positional: ['attempts'],
    validate: byRules({
      attempts: COUNT,
      delayMs: DURATION,
      factor: ['a number from 1 up', (value) => Number.isFinite(value) && Number(value) >= 1],
      maxDelayMs: DURATION,
      jitter: [
        'a boolean, or a number from 0 to 1',
        (value) => typeof value === 'boolean' || (typeof value === 'number' && value >= 0 && value <= 1),
      ],
      when: FUNCTION,
    }),
  },
);

/** Once a call has turned out to be async, a later attempt that throws at once is one more failure. */
function resultOrRejection(proceed: () => unknown): unknown {
  try {
    return proceed();
  } catch (error) {
    return Promise.reject(error);
  }
}

import { FUNCTION } from '../../checks/rules.js';
import type { Call } from '../../lite.js';
import { stockAround } from '../../makers/stock.js';
import { isThenable } from '../../results/kinds.js';
import { type Policy, repeat } from '../../results/repeat.js';
import { immediate, type OfTheCall } from '../callbacks.js';
import { byRules, COUNT, DURATION, LONGEST_DELAY_MS } from '../../checks/option-rules.js';
import { signalsIn } from '../../results/signals/arguments.js';
import { onAbort } from '../../results/signals/on-abort.js';

/** The options of {@link Retry}. */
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
  when?(this: OfTheCall, error: unknown, attempt: number): boolean | PromiseLike<boolean>;
}

function waitAfter(attempt: number, { delayMs, factor, maxDelayMs, jitter }: RetryOptions): number {
  return Math.min(delayMs * factor ** (attempt - 1), maxDelayMs) * (1 - Number(jitter) * Math.random());
}

class Backoff implements Policy {
  constructor(
    private readonly call: Call,
    private readonly options: RetryOptions,
  ) {}

  checkNow(error: unknown, attempt: number): void {
    const blame = { decorator: 'Retry', site: this.call.site, cause: error };
    if (!immediate(this.deservesAnother(error, attempt), 'when', blame)) throw error;
  }

  pause(error: unknown, attempt: number, next: () => void, giveUp: (error: unknown) => void): () => void {
    let hasLeft = false;
    let stopWaiting: (() => void) | undefined;
    const decide = (deserves: boolean): void => {
      if (hasLeft) return;
      if (!deserves || this.isAborted()) giveUp(error);
      else if (this.options.delayMs === 0) next();
      else stopWaiting = this.wait(waitAfter(attempt, this.options), next, () => giveUp(error));
    };

    const verdict = this.deservesAnother(error, attempt);
    if (isThenable(verdict)) verdict.then(decide, giveUp);
    else decide(verdict);
    return () => {
      hasLeft = true;
      stopWaiting?.();
    };
  }

  private deservesAnother(error: unknown, attempt: number): boolean | PromiseLike<boolean> {
    const { attempts, when } = this.options;
    return attempt < attempts && !this.isAborted() && (!when || when.call(this.call.self, error, attempt));
  }

  private isAborted(): boolean {
    return signalsIn(this.call.args).some(({ aborted }) => aborted);
  }

  /** Only a wait is cut short: an attempt that is under way has the signal itself. */
  private wait(ms: number, done: () => void, aborted: () => void): () => void {
    const stop = (): void => {
      clearTimeout(timer);
      stopListening();
    };
    const endWith = (action: () => void) => (): void => {
      stop();
      action();
    };
    const timer = setTimeout(endWith(done), ms);
    const stopListening = onAbort(signalsIn(this.call.args), endWith(aborted));
    return stop;
  }
}

/**
 * Calls again after a failure: with backoff for a promise or Observable, at once for a sync method. It stops
 * when an `AbortSignal` among the arguments is aborted, and throws the last error itself.
 *
 * @example
 * ```ts
 * class Orders {@Retry(5, { delayMs: 100 }) async send() {}}
 * ```
 */
export const Retry = stockAround(
  (call, options: RetryOptions) => repeat(call.proceed, new Backoff(call, options)),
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

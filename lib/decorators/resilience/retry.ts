import { COUNT, DEADLINE, DURATION, LONGEST_DELAY_MS } from '../../checks/option-rules.js';
import type { Rules } from '../../checks/rules.js';
import { BiwrapError, type Call } from '../../lite.js';
import { isThenable } from '../../results/kinds.js';
import { runReporting } from '../../results/rejections.js';
import { type Policy, repeat } from '../../results/repeat.js';
import { signalsIn } from '../../results/signals/arguments.js';
import { onAbort } from '../../results/signals/on-abort.js';
import { withTyped } from '../members/typed.js';
import { type AnyArgument, GETS_ERROR, requireSync } from '../options/callbacks.js';
import type { From } from '../options/from.js';
import { stockAround } from '../options/with-from.js';
import { warnOfGenerator } from './generator-warning.js';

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
  when?(this: AnyArgument, error: unknown, attempt: number): boolean | PromiseLike<boolean>;
  /** The wait after this error, as a `Retry-After` header gives it. `undefined` keeps the usual wait. */
  delayFor?(
    this: AnyArgument,
    error: unknown,
    attempt: number,
  ): number | undefined | PromiseLike<number | undefined>;
  /** Is told before each wait, and not of the last failure. Its own failure goes to `console.error`. */
  onRetry?(this: AnyArgument, error: unknown, attempt: number, delayMs: number): unknown;
  /** Gets the object at its first call, and gives numbers that take the place of the written ones. */
  readonly from?: From;
}

const NUMBERS: Rules = {
  attempts: COUNT,
  delayMs: DURATION,
  factor: ['a number from 1 up', (value) => Number.isFinite(value) && Number(value) >= 1],
  maxDelayMs: DEADLINE,
  jitter: [
    'a boolean, or a number from 0 to 1',
    (value) => typeof value === 'boolean' || (typeof value === 'number' && value >= 0 && value <= 1),
  ],
};

const CALLBACKS = { when: GETS_ERROR, delayFor: GETS_ERROR, onRetry: GETS_ERROR };

function waitAfter(attempt: number, { delayMs, factor, maxDelayMs, jitter }: RetryOptions): number {
  return Math.min(delayMs * factor ** (attempt - 1), maxDelayMs) * (1 - Number(jitter) * Math.random());
}

/** Passes on a callback's answer, at once unless it is a promise. */
function onceKnown(answer: unknown, use: (answer: unknown) => void, fail: (error: unknown) => void): void {
  if (isThenable(answer)) Promise.resolve(answer).then(use).catch(fail);
  else use(answer);
}

class Backoff implements Policy {
  constructor(
    private readonly call: Call,
    private readonly options: RetryOptions,
  ) {}

  checkNow(error: unknown, attempt: number): void {
    const errorDetails = { decorator: 'Retry', site: this.call.site, cause: error };
    if (!requireSync(this.deservesAnother(error, attempt), 'when', errorDetails)) throw error;
    this.announce(error, attempt, 0);
    if (this.isAborted()) throw error;
  }

  pause(error: unknown, attempt: number, next: () => void, giveUp: (error: unknown) => void): () => void {
    let hasLeft = false;
    let stopWaiting: (() => void) | undefined;
    const waitFor = (asked: unknown): void => {
      if (hasLeft) return;
      if (this.isAborted()) return giveUp(error);
      const ms =
        asked === undefined || asked === null ? waitAfter(attempt, this.options) : this.capped(asked, error);
      this.announce(error, attempt, ms || 0);
      // `onRetry` may have called it off.
      if (hasLeft) return;
      if (this.isAborted()) giveUp(error);
      else if (!ms && this.options.delayMs === 0) next();
      else stopWaiting = this.wait(ms, next, () => giveUp(error));
    };
    const decide = (deserves: unknown): void => {
      if (hasLeft) return;
      if (!deserves || this.isAborted()) giveUp(error);
      else onceKnown(this.options.delayFor?.call(this.call.self, error, attempt), waitFor, giveUp);
    };

    onceKnown(this.deservesAnother(error, attempt), decide, giveUp);
    return () => {
      hasLeft = true;
      stopWaiting?.();
    };
  }

  private announce(error: unknown, attempt: number, delayMs: number): void {
    runReporting(() => this.options.onRetry?.call(this.call.self, error, attempt, delayMs));
  }

  /**
   * The wait that `delayFor` asked for, within 0 and `maxDelayMs`. It gets no jitter, which would retry
   * before the server allows it.
   */
  private capped(asked: unknown, cause: unknown): number {
    if (typeof asked === 'number' && !Number.isNaN(asked))
      return Math.min(Math.max(asked, 0), this.options.maxDelayMs);
    const problem = '"delayFor" must return a number of milliseconds, or undefined.';
    throw new BiwrapError('INVALID_OPTION', problem, { decorator: 'Retry', site: this.call.site, cause });
  }

  private deservesAnother(error: unknown, attempt: number): boolean | PromiseLike<boolean> {
    const { attempts, when } = this.options;
    return attempt < attempts && !this.isAborted() && (!when || when.call(this.call.self, error, attempt));
  }

  private isAborted(): boolean {
    return signalsIn(this.call.args).some(({ aborted }) => aborted);
  }

  /**
   * Waits, unless the call's signal aborts. An attempt needs no such watch, since the method has the signal
   * itself.
   */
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
export const Retry = withTyped(
  stockAround({ numbers: NUMBERS, others: CALLBACKS, review: warnOfGenerator })(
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
        delayFor: undefined,
        onRetry: undefined,
        from: undefined,
      },
      positional: ['attempts'],
    },
  ),
);

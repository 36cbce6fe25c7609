import { DURATION } from '../../checks/option-rules.js';
import { memberName } from '../../core/site.js';
import type { Call } from '../../lite.js';
import { cutShort, type Watch } from '../../results/cut-short.js';
import { forgetOriginals, replaceSignals } from '../../results/signals/arguments.js';
import { onAbort } from '../../results/signals/on-abort.js';
import { Relay } from '../../results/signals/relay.js';
import { withTyped } from '../members/typed.js';
import type { From } from '../options/from.js';
import { stockAround } from '../options/with-from.js';
import { TimeoutError } from '../timeout-error.js';
import { warnOfGenerator } from './generator-warning.js';

/** The options of {@link Timeout}. */
export interface TimeoutOptions {
  /** How long a promise has to settle, or a subscription to complete. Default: 30000. */
  readonly ms: number;
  /** Gets the object at its first call, and gives numbers that take the place of the written ones. */
  readonly from?: From;
}

const NUMBERS = { ms: DURATION };

function withDeadline({ args, site, proceed }: Call, { ms }: TimeoutOptions): unknown {
  const signals: AbortSignal[] = [];
  const relays: Relay[] = [];
  const given = replaceSignals(args, (signal) => {
    signals.push(signal);
    const relay = new Relay([signal]);
    relays.push(relay);
    return relay.signal;
  });
  const result = proceed(given);

  const end = (value: unknown): void => {
    if (relays.length === 0) return;
    forgetOriginals(given, args);
    for (const relay of relays) relay.keepWithResult(value);
  };
  let timeout: TimeoutError | undefined;
  const watch: Watch = (fail) => {
    const timer = setTimeout(() => {
      timeout = new TimeoutError(`${memberName(site)} timed out after ${ms} ms`);
      // The call fails before the signal aborts, so that the caller gets this error and not the method's
      // answer to the abort.
      fail(timeout);
      for (const relay of relays) relay.abort(timeout);
    }, ms);
    // If an outer `Timeout` aborts the signal, this call fails too. Any other abort is the method's to
    // answer.
    const stopListening = onAbort(signals, (reason) => {
      if (reason instanceof TimeoutError) fail(reason);
    });
    return (value) => {
      clearTimeout(timer);
      end(value);
      stopListening();
    };
  };
  // The error is made in a timer, so its stack doesn't show who awaits the call. The stack is taken again
  // where it does.
  const pending = cutShort(
    result,
    watch,
    (error) => error === timeout && captureAwaitingStack(error as TimeoutError),
  );
  if (pending === result) end(result);
  return pending;
}

function captureAwaitingStack(error: Error): void {
  (Error as { captureStackTrace?(error: Error): void }).captureStackTrace?.(error);
}

/**
 * Fails a promise or Observable with a {@link TimeoutError} at the deadline. An `AbortSignal` among the
 * arguments, alone or as `{ signal }`, is replaced by one that aborts then too.
 *
 * @example
 * ```ts
 * class Orders {@Timeout(5000) load(url: string, signal: AbortSignal) { return fetch(url, { signal }); }}
 * ```
 */
export const Timeout = withTyped(
  stockAround({ numbers: NUMBERS, review: warnOfGenerator })(withDeadline, {
    name: 'Timeout',
    defaults: { ms: 30_000, from: undefined },
    positional: ['ms'],
  }),
);

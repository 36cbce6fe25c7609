import { isFunction, isObject } from '../checks/values.js';
import { mapOutcome } from '../results/map-outcome.js';
import { BiwrapError } from './errors.js';
import type { Mapped, ValueOf } from './types/mapped-result.js';

/**
 * Calls `run` and passes what it gives through `value`, or its failure through `error`, whose return value
 * takes the failure's place. A sync result stays sync, a promise or thenable gives a promise, and an
 * Observable stays cold and has each value mapped.
 *
 * @example
 * ```ts
 * const Envelope = around((call) => mapResult(call.proceed, { value: (data) => ({ data }) }));
 *
 * class Users {@Envelope count(): unknown { return 1; }} // { data: 1 }
 * ```
 */
export function mapResult<Result, Value = ValueOf<Result>, Recovered = never>(
  run: () => Result,
  handlers: {
    readonly value?: ((value: ValueOf<Result>) => Value) | undefined;
    readonly error?: ((error: unknown) => Recovered) | undefined;
  },
): Mapped<Result, Value | Recovered> {
  if (!isFunction(run) || !areHandlers(handlers)) {
    throw new BiwrapError(
      'INVALID_CONFIG',
      'mapResult takes a function, then { value, error } as functions.',
    );
  }
  return mapOutcome(run, handlers.value as never, handlers.error) as never;
}

/** A misspelt handler would let the result through unchanged. */
function areHandlers(handlers: unknown): boolean {
  if (!isObject(handlers) || isFunction(handlers)) return false;
  for (const name in handlers) {
    if (name !== 'value' && name !== 'error') return false;
    if (handlers[name] !== undefined && !isFunction(handlers[name])) return false;
  }
  return true;
}

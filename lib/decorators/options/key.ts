import type { ErrorDetails } from '../../core/errors.js';
import { originalArgument } from '../../results/signals/arguments.js';
import { requireSync, type AnyArgument } from './callbacks.js';

/** Gets a call's `this` and arguments, and returns what tells it from other calls. */
export type KeyFunction = (this: AnyArgument, ...args: AnyArgument[]) => unknown;

export function applyKey(
  key: KeyFunction,
  self: unknown,
  args: readonly unknown[],
  errorDetails: ErrorDetails,
): unknown {
  const result = key.call(self, ...args);
  // A promise is refused, unless it is one of the arguments, which can stand for itself.
  return args.includes(result) ? result : requireSync(result, 'key', errorDetails);
}

/**
 * A call's key for a Map, or `undefined` for none. If `key` gives a signal that `Timeout` has made for this
 * one call, the key is the caller's own signal.
 */
export function mapKeyOf(
  key: KeyFunction,
  self: unknown,
  args: readonly unknown[],
  errorDetails: ErrorDetails,
): unknown {
  return originalArgument(applyKey(key, self, args, errorDetails));
}

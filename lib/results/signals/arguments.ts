import { isObject, isPlainObject, ownValue } from '../../checks/values.js';
import { sharedByBuilds } from '../../platform/shared.js';
import { withSignal } from './with-signal.js';

export const isSignal = (value: unknown): value is AbortSignal => value instanceof AbortSignal;

/** The signal that an argument is, or that it has as the platform's options objects do: `{ signal }`. */
function signalIn(argument: unknown): AbortSignal | undefined {
  if (!isObject(argument)) return undefined;
  const signal = isPlainObject(argument) ? ownValue(argument, 'signal') : argument;
  return isSignal(signal) ? signal : undefined;
}

export function signalsIn(args: readonly unknown[]): AbortSignal[] {
  return args.map(signalIn).filter((signal) => signal !== undefined);
}

/**
 * For each signal or options object that a decorator has made, the argument that the caller passed in its
 * place. `Memoize` beneath `Timeout` compares those, since the made ones are new for each call.
 */
const originals = sharedByBuilds('original arguments', () => new WeakMap<object, unknown>());

/** The arguments with each signal replaced. An options object is the caller's, and keeps its own signal. */
export function replaceSignals(
  args: readonly unknown[],
  replace: (signal: AbortSignal) => AbortSignal,
): unknown[] {
  return args.map((argument) => {
    const signal = signalIn(argument);
    if (!signal) return argument;
    const replaced = argument === signal ? replace(signal) : withSignal(argument as object, replace(signal));
    originals.set(replaced, originalArgument(argument));
    return replaced;
  });
}

/**
 * Drops a call's entries when it ends. If that were left to the collector, a burst of calls would leave the
 * map's table large.
 */
export function forgetOriginals(given: readonly unknown[], args: readonly unknown[]): void {
  for (const each of given) if (!args.includes(each)) originals.delete(each as object);
}

/** What the caller passed, before any decorator replaced a signal in it. */
export function originalArgument(argument: unknown): unknown {
  return (isObject(argument) && originals.get(argument)) || argument;
}

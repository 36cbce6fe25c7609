import { type Blame, immediate, type OfTheCall } from '../callbacks.js';
import { originalArgument } from '../../results/signals/arguments.js';

/** Gets a call's `this` and arguments, and returns what tells it from other calls. */
export type KeyFunction = (this: OfTheCall, ...args: OfTheCall[]) => unknown;

export function applyKey(key: KeyFunction, self: unknown, args: readonly unknown[], blame: Blame): unknown {
  const result = key.call(self, ...args);
  // An argument that is a promise can stand for itself.
  return args.includes(result) ? result : immediate(result, 'key', blame);
}

/** What two equal calls have in common. `Timeout` makes a new signal for each, so the caller's own counts. */
export function idOf(
  key: KeyFunction | undefined,
  self: unknown,
  args: readonly unknown[],
  blame: Blame,
): unknown[] {
  return (key ? [applyKey(key, self, args, blame)] : args).map(originalArgument);
}

/** Whether calls with the same id as this one may come with other signals. */
export function signalsMayDiffer(key: KeyFunction | undefined, args: readonly unknown[]): boolean {
  return !!key || args.some((argument) => !Object.is(originalArgument(argument), argument));
}

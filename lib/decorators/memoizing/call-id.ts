import type { ErrorDetails } from '../../core/errors.js';
import { originalArgument } from '../../results/signals/arguments.js';
import { type KeyFunction, mapKeyOf } from '../options/key.js';

/**
 * Goes before the arguments of a call whose `key` gave `undefined`, so that they equal no other call's key.
 */
const NO_KEY = Symbol('no key');

/** What two equal calls have in common. */
export function idOf(
  key: KeyFunction | undefined,
  self: unknown,
  args: readonly unknown[],
  errorDetails: ErrorDetails,
): unknown[] {
  if (!key) return args.map(originalArgument);
  const given = mapKeyOf(key, self, args, errorDetails);
  return given === undefined ? [NO_KEY, ...args.map(originalArgument)] : [given];
}

/**
 * Whether calls with this id may have other signals than this call has. That is so under a `key`, which may
 * ignore the signal, and beneath a decorator such as `Timeout`, which gives each call a new one.
 */
export function signalsMayDiffer(
  key: KeyFunction | undefined,
  id: readonly unknown[],
  args: readonly unknown[],
): boolean {
  return (
    (!!key && id[0] !== NO_KEY) || args.some((argument) => !Object.is(originalArgument(argument), argument))
  );
}

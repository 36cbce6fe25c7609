import { LIFETIME } from '../../checks/option-rules.js';
import type { ErrorDetails } from '../../core/errors.js';
import { BiwrapError } from '../../lite.js';
import { type AnyArgument, requireSync } from './callbacks.js';

// The callbacks with which a cache's user says what to keep, and for how long.

/** Gets a call's arguments, and says whether the call is to stay out of the cache and of shared runs. */
export type Bypass = (this: AnyArgument, ...args: AnyArgument[]) => boolean;

/** Gets a result and its call's arguments, and says whether a cache may keep the result. */
export type KeepTest = (this: AnyArgument, result: AnyArgument, ...args: AnyArgument[]) => boolean;

/** Gets a result and its call's arguments, and gives the result's time to live. */
export type TtlFor = (this: AnyArgument, result: AnyArgument, ...args: AnyArgument[]) => number | undefined;

type Tell = (error: unknown) => void;

export function isBypassed(
  bypass: Bypass | undefined,
  self: unknown,
  args: readonly unknown[],
  errorDetails: ErrorDetails,
): boolean {
  return !!bypass && !!requireSync(bypass.call(self, ...args), 'bypass', errorDetails);
}

/**
 * Asks a cache's `when`. A fault of its own keeps nothing and goes to `tell`, so that the caller still gets
 * the result.
 */
export function mayKeep(ask: () => boolean, errorDetails: ErrorDetails, tell: Tell): boolean {
  try {
    return !!requireSync(ask(), 'when', errorDetails);
  } catch (error) {
    tell(error);
    return false;
  }
}

/** Asks a cache's `ttlFor`, and handles a fault in the same way. With 0, the result is not to be kept. */
export function askedTtl(ask: () => unknown, errorDetails: ErrorDetails, tell: Tell): number | undefined {
  const [, isLifetime] = LIFETIME;
  try {
    const ms = requireSync(ask(), 'ttlFor', errorDetails);
    if (ms === undefined) return ms;
    if (typeof ms === 'number' && isLifetime(Math.max(ms, 0))) return Math.max(ms, 0);
    throw new BiwrapError(
      'INVALID_OPTION',
      '"ttlFor" must return a number of milliseconds, or undefined.',
      errorDetails,
    );
  } catch (error) {
    tell(error);
    return 0;
  }
}

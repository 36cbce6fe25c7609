import type { Fn } from '../checks/values.js';
import type { Site } from './site.js';

/**
 * One call of a decorated function. Annotate its arguments, result or `self` to say where a decorator fits.
 */
export interface Call<Args extends readonly unknown[] = unknown[], Result = unknown, Self = unknown> {
  /** The `this` of the call. */
  readonly self: Self;
  readonly args: Args;
  readonly site: Site;
  /** Runs the decorated function, by default with `args`. Call it never, once or many times. */
  readonly proceed: (args?: Readonly<Args>) => Result;
}

/** What an aspect class implements. */
export interface Aspect<Options = unknown, C = Call> {
  around(call: C, options: Options): unknown;
}

/**
 * A `proceed` with a note that its method is `async`. `observeResult` is handed only `proceed`, and the note
 * lets it skip the search for extra members on the promise.
 */
export type Proceed = Call['proceed'] & { isAsync?: true };

/** `proceed` is a closure, not a method, so that authors may destructure it. */
export function callOf(fn: Fn, self: unknown, args: unknown[], site: Site): Call {
  return { self, args, site, proceed: (given) => invoke(fn, self, given ?? args) };
}

/**
 * Calls `fn`. The short cases are spelt out because an engine can inline a call with a fixed number of
 * arguments, and then needn't build the array. It can do neither with `apply`.
 */
export function invoke(fn: Fn, self: unknown, args: readonly unknown[]): unknown {
  switch (args.length) {
    case 0:
      return fn.call(self);
    case 1:
      return fn.call(self, args[0]);
    case 2:
      return fn.call(self, args[0], args[1]);
    case 3:
      return fn.call(self, args[0], args[1], args[2]);
    default:
      return Reflect.apply(fn, self, args);
  }
}

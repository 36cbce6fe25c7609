import type { Reach } from '../../core/types/targets.js';
import type { Decorator, ForMethod } from '../../lite.js';
import type { Extended } from './extended.js';
import type { TypedOptions } from './typed-options.js';

// `D.typed` has one signature, apart from the decorator's many, so that an error is short and lands on the
// callback. It returns a `ForMethod`, whose type arguments tsc infers from the decorated method.
//
// A ready-made decorator's constant has no annotation, so that its declaration holds the finished type. An
// annotation such as `Extended<…>` would be worked out again in every user's program.

/**
 * The type of `D.typed`, for a decorator with these `Options`, of which `Missing` must still be given.
 * `Returned` is what its methods must return. It is public so that tsc can name it in a preset's declaration.
 */
export interface Typed<Options, Missing = never, Returned = unknown> {
  /**
   * Takes the options by name, and goes on a method. The callbacks get their types from that method, so they
   * need no annotations, and a slip in one is a compile error.
   *
   * @example
   * ```ts
   * class Orders {@Memoize.typed({ key: (user) => user.id }) async of(user: { id: number }) {}}
   * ```
   */
  <Args extends unknown[], Result extends Returned, Self>(
    options: NoInfer<TypedOptions<Options, Missing & keyof Options, Args, Result, Self>>,
  ): ForMethod<Args, Result, Self>;
  /** Exists in the types alone. `with` reads it to work out a preset's `typed`. */
  readonly '~preset'?: ForPreset<Options, Missing, Returned>;
}

/** `with` fills in `given`, the names of the options that a preset sets, and then reads `member`. */
interface ForPreset<Options, Missing, Returned> {
  readonly given: unknown;
  readonly member: Typed<Options, Exclude<Missing, this['given']>, Returned>;
}

export type TypedMember<Options, Missing, Returned> = {
  /** The decorator itself, with callbacks that take their types from the decorated method. */
  readonly typed: Typed<Options, Missing, Returned>;
};

/** `ReturnType` would give `any` for a function whose parameters are `never`. */
type ReturnedBy<Fit> = Fit extends (...args: never) => infer Returned ? Returned : unknown;

/* eslint-disable @typescript-eslint/no-unused-vars -- each parameter needs an infer of its own */
type WithTyped<Base> =
  Base extends Decorator<
    infer Options,
    infer Missing,
    infer Positional,
    infer Leading,
    infer R extends Reach,
    infer Naming,
    infer Extra
  >
    ? Extended<Base, TypedMember<Options, Missing, ReturnedBy<R['fit']>>>
    : never;
/* eslint-enable @typescript-eslint/no-unused-vars */

/**
 * Gives a ready-made wrapper its `typed`. That is the decorator itself, so it can't behave in any other way.
 */
export function withTyped<Base extends object>(decorator: Base): WithTyped<Base> {
  return Object.assign(decorator, { typed: decorator }) as never;
}

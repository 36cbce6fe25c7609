import type { AnyFunction, Misfit, Reach, SelfVerdict } from './targets.js';

/**
 * A decorator for a method, in both modes. Where a generic function returns it, tsc infers the method's
 * parameters, its result and its object from the method that is decorated.
 *
 * @example
 * ```ts
 * const Tag = marker({ required: ['tagOf'] });
 * const Tagged = <Args extends unknown[]>(tagOf: NoInfer<(...args: Args) => string>) =>
 *   Tag({ tagOf }) as ForMethod<Args>;
 *
 * class Orders {@Tagged((id) => id.toFixed()) find(id: number) {}}
 * ```
 */
export type ForMethod<Args extends readonly unknown[], Result = unknown, Self = unknown> = {
  // Under `experimentalDecorators`. tsc infers from every signature in either mode, so the target may also be
  // the method. Otherwise a standard decorator's first argument would be taken for `Self`.
  (
    target: Self | Method<Args, Result>,
    key: PropertyKey,
    descriptor: { readonly value?: Method<Args, Result> },
  ): void;
  // For standard decorators.
  (method: Method<Args, Result>, context: MethodContext<Self>): void;
  // Any other call comes here, and gets a sentence that says what is wrong. A missing descriptor is `false`,
  // since without `strictNullChecks` both `undefined` and `unknown` would pass for one.
  <First, Second, Third = false>(
    target: First,
    keyOrContext?: Second,
    descriptor?: Third,
  ): SiteVerdict<First, Second, Third, Args, Result, Self>;
};

type Method<Args extends readonly unknown[], Result> = (...args: Args) => Result;

type MethodContext<Self> = {
  readonly kind: 'method';
  readonly addInitializer: (initializer: (this: Self) => void) => void;
};

type SiteVerdict<
  First,
  Second,
  Third,
  Args extends readonly unknown[],
  Result,
  Self,
  R extends Reach = { on: 'method'; fit: Method<Args, Result>; classFit: unknown; self: Self },
> = [Second] extends [MethodContext<infer This>]
  ? MethodVerdict<R, First, This>
  : [Third] extends [TypedPropertyDescriptor<infer Value extends AnyFunction>]
    ? MethodVerdict<R, Value, First>
    : ['the decorator only goes on', 'method'];

/**
 * The verdict on a method may still be `void`. tsc tries all signatures twice, and the first time it refuses
 * `any` for a narrower type, so a method that fits can get as far as the last signature.
 */
type MethodVerdict<R extends Reach, Value, This> = [Value] extends [R['fit']]
  ? SelfVerdict<R, This>
  : Misfit<R>;

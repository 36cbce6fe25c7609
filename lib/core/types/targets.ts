import type { Class, SiteKind } from '../site.js';

export type AnyFunction = (...args: never) => unknown;

/** Leaves out a class with a private constructor, but needs no conditional type, so it admits a mixin. */
export type Constructor = abstract new (...args: never) => unknown;

/**
 * A decorator that is typed as `Function`, as many libraries' are. That type's `prototype` is `any`, whereas a
 * class's is its instance, so a class that is passed by mistake is still refused.
 */
export type UntypedDecorator = Class & { readonly prototype: undefined };

/** What a decorator may stand on. */
export interface Reach {
  readonly on: SiteKind;
  /** What a decorated function must be assignable to; `unknown` for a marker, which calls nothing. */
  readonly fit: unknown;
  /** What a class must be assignable to; or which of its methods must fit: `'methods'` for all, or `'async'`. */
  readonly classFit: unknown;
  /** What the `this` of a call must be assignable to. */
  readonly self?: unknown;
  readonly pair?: unknown;
}

/** The kinds in `on`, less a half that `pair` rules out. */
export type Kinds<R extends Reach> = Exclude<
  R['on'],
  R['pair'] extends 'setter' ? 'getter' : R['pair'] extends 'getter' ? 'setter' : never
>;

/** `unknown` drops out of an intersection of call signatures. */
export type When<Condition, Signature> = [Condition] extends [never] ? unknown : Signature;

export type Unless<Condition, Signature> = [Condition] extends [never] ? Signature : unknown;

// A problem is a sentence that tsc quotes, as a result that a decorator can't have or a type that no argument
// has. That reads far better than a list of overloads that didn't match. The tuple keeps it from printing `string`.

export type MissingOption<Name extends string> = `missing required option: ${Name}`;

export type Misfit<R extends Reach> = R['fit'] extends (...args: never) => PromiseLike<unknown>
  ? ['does not fit the type of function that the decorator wraps: it must return a promise']
  : ['does not fit the type of function that the decorator wraps'];

export type Verdict<R extends Reach, Missing extends string, Kind, Otherwise = void> = [
  Kind & Kinds<R>,
] extends [never]
  ? [Kind, 'setter'] extends ['field', Kinds<R>]
    ? ['the decorator only goes on', Kinds<R>, 'write accessor before the field']
    : ['the decorator only goes on', Kinds<R>]
  : [Missing] extends [never]
    ? Otherwise
    : [MissingOption<Missing>];

export type SelfVerdict<R extends Reach, This, Fine = void> = unknown extends R['self']
  ? Fine
  : [This] extends [R['self']]
    ? Fine
    : ['the decorator needs a class whose objects are', R['self']];

/** `unknown` for a class that fits. */
export type ClassFit<C extends Class, R extends Reach> = SelfVerdict<
  R,
  C['prototype'],
  R['classFit'] extends 'methods' | 'async'
    ? AnyFunction extends R['fit']
      ? unknown
      : MethodsFit<C['prototype'], R>
    : unknown extends R['classFit']
      ? unknown
      : R['classFit']
>;

type MethodsFit<Instance, R extends Reach, Names = MisfitMethods<Instance, R>> = When<
  Names,
  ['the decorator does not fit these methods', Names]
>;

type MisfitMethods<Instance, R extends Reach> = {
  [K in keyof Instance]-?: Instance[K] extends R['fit']
    ? never
    : Instance[K] extends (R['classFit'] extends 'async' ? (...args: never) => Promise<unknown> : AnyFunction)
      ? K
      : never;
}[keyof Instance];

/**
 * The functions that fit. Two unlike signatures give an inline function no contextual type, where one alone
 * would make each unannotated parameter `never`.
 */
export type Wrappable<Fit> = Fit extends (...args: infer Args) => infer Result
  ? [Args] extends [never]
    ? ((...args: never) => Result) | ((only: never) => Result)
    : Fit
  : Wrappable<AnyFunction>;

/** What a function or class that is passed by itself must be: `unknown` if it may be anything, or a problem. */
export type TargetFit<
  Target extends Class,
  R extends Reach,
  Missing extends string,
> = Target extends AnyFunction
  ? Verdict<R, Missing, 'function', Target extends R['fit'] ? unknown : Misfit<R>>
  : Verdict<R, Missing, 'class', ClassFit<Target, R>>;

/** A function or class, followed by `Rest`. */
export type WholeTargets<R extends Reach, Rest extends readonly unknown[]> = When<
  R['on'] & 'function',
  <F extends Wrappable<R['fit']>>(fn: F, ...options: Rest) => F
> &
  When<
    R['on'] & 'class',
    <C extends Class>(
      target: C & ClassFit<C, R> & (Constructor | (C extends AnyFunction ? FunctionVerdict<R> : unknown)),
      ...options: Rest
    ) => C
  >;

/** For a function that the signature before has refused. */
type FunctionVerdict<R extends Reach> = Verdict<R, never, 'function', Misfit<R>>;

/** Never matches: it is there to tell a class why it is refused. `C` stands in a branch only to be inferred. */
export type NoClass<R extends Reach> = <C>(
  target: [C] extends [never]
    ? C
    : [C] extends [AnyFunction]
      ? FunctionVerdict<R>
      : Verdict<R, never, 'class'>,
) => void;

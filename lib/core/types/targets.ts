import type { Class, SiteKind } from '../site.js';

export type AnyFunction = (...args: never) => unknown;

/**
 * A class with a public constructor. It serves beside `Class`, which needs a conditional type to tell a class
 * from a function. That stays undecided for the generic class of a mixin, whereas this type accepts one.
 */
export type Constructor = abstract new (...args: never) => unknown;

/**
 * A decorator that is typed as `Function`, as many libraries' are. That type's `prototype` is `any`, whereas
 * a class's is its instance, so a class that is passed by mistake is still refused.
 */
export type UntypedDecorator = Class & { readonly prototype: undefined };

/** What a decorator may stand on. */
export interface Reach {
  readonly on: SiteKind;
  /** What a decorated function must be assignable to. It is `unknown` for a marker, which calls nothing. */
  readonly fit: unknown;
  /**
   * Either the type that a class must be assignable to, or a word that says which of its methods must fit:
   * `'methods'` for all of them, and `'async'` for those that return a promise.
   */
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

/**
 * Gives `Signature`, unless `Condition` is `never`. Then it gives `unknown`, which drops out of an
 * intersection. `Unless` does the opposite.
 */
export type When<Condition, Signature> = [Condition] extends [never] ? unknown : Signature;

export type Unless<Condition, Signature> = [Condition] extends [never] ? Signature : unknown;

// The types below word what is wrong with a use as a sentence. The sentence becomes a signature's result,
// which no decorator may return, or a parameter's type, which no argument has. Either way tsc quotes it in
// its error, and that reads far better than a list of overloads that didn't match. It stands in a tuple,
// since tsc would otherwise print just `string`.

export type MissingOption<Name extends string> = `missing required option: ${Name}`;

export type Misfit<R extends Reach> = R['fit'] extends (...args: never) => PromiseLike<unknown>
  ? ['does not fit the type of function that the decorator wraps: it must return a promise']
  : ['does not fit the type of function that the decorator wraps'];

/**
 * Judges a site of this `Kind`. It gives a sentence if the decorator can't stand there or an option in
 * `Missing` is still required, and `Otherwise` if all is well.
 */
export type Verdict<R extends Reach, Missing extends string, Kind, Otherwise = void> = [
  Kind & Kinds<R>,
] extends [never]
  ? [Kind, 'setter'] extends ['field', Kinds<R>]
    ? ['the decorator only goes on', Kinds<R>, 'write accessor before the field']
    : ['the decorator only goes on', Kinds<R>]
  : [Missing] extends [never]
    ? Otherwise
    : [MissingOption<Missing>];

/** Gives `Fine` if `This` is the kind of object that the decorator needs, and a sentence if not. */
export type SelfVerdict<R extends Reach, This, Fine = void> = unknown extends R['self']
  ? Fine
  : [This] extends [R['self']]
    ? Fine
    : ['the decorator needs a class whose objects are', R['self']];

/**
 * What a decorated class must be assignable to. That is `unknown` if the class fits, a sentence if its
 * objects or methods don't, or else the class type that the author asked for.
 */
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
 * The functions that `D(fn)` accepts. Where any parameters will do, one signature would make each unannotated
 * parameter of an inline function `never`. So there are two that differ, and tsc then takes no parameter
 * types from either.
 */
export type Wrappable<Fit> = Fit extends (...args: infer Args) => infer Result
  ? [Args] extends [never]
    ? ((...args: never) => Result) | ((only: never) => Result)
    : Fit
  : Wrappable<AnyFunction>;

/**
 * Judges a function or class that is passed by itself. The result is intersected with the argument's type, so
 * it is `unknown` for one that is allowed, and a sentence for one that isn't.
 */
export type TargetFit<
  Target extends Class,
  R extends Reach,
  Missing extends string,
> = Target extends AnyFunction
  ? Verdict<R, Missing, 'function', Target extends R['fit'] ? unknown : Misfit<R>>
  : Verdict<R, Missing, 'class', ClassFit<Target, R>>;

/** The signatures of a direct use: a function or class, followed by the arguments in `Rest`. */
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

/** Says why a function is refused. One gets to the class's signature only if its own has refused it. */
type FunctionVerdict<R extends Reach> = Verdict<R, never, 'function', Misfit<R>>;

/**
 * A signature that never matches. It is there so that the error for a class says why the class is refused.
 * Its first branch is never taken, and only lets tsc infer `C`.
 */
export type NoClass<R extends Reach> = <C>(
  target: [C] extends [never]
    ? C
    : [C] extends [AnyFunction]
      ? FunctionVerdict<R>
      : Verdict<R, never, 'class'>,
) => void;

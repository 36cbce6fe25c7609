import type { Class, SiteKind } from '../site.js';

export type AnyFunction = (...args: never) => unknown;

/** Leaves out a class with a private constructor, but needs no conditional type, so it admits a mixin. */
export type Constructor = abstract new (...args: never) => unknown;

/** What a decorator may stand on. */
export interface Reach {
  readonly on: SiteKind;
  /** What a decorated function must be assignable to; `unknown` for a marker, which calls nothing. */
  readonly fit: unknown;
  /** What a class must be assignable to, or `'methods'` if each of its methods must fit. */
  readonly classFit: unknown;
}

/** `unknown` drops out of an intersection of call signatures. */
export type When<Condition, Signature> = [Condition] extends [never] ? unknown : Signature;

export type MissingOption<Name extends string> = `missing required option: ${Name}`;

type Misfit = 'does not fit the type of function that the decorator wraps';

/**
 * The result of a compiler's call: `void`, or a sentence. tsc refuses any other result and quotes it, which
 * reads far better than a list of overloads that didn't match. The tuple keeps it from printing `string`.
 */
type Verdict<R extends Reach, Missing extends string, Kind, Otherwise = void> = [Kind & R['on']] extends [
  never,
]
  ? ['the decorator only goes on', R['on']]
  : [Missing] extends [never]
    ? Otherwise
    : [MissingOption<Missing>];

/** What a getter must return to fit. */
type FittingResult<R extends Reach> = 'getter' extends R['on']
  ? R['fit'] extends (...args: never) => infer Result
    ? Result
    : unknown
  : unknown;

type LegacyFieldVerdict<R extends Reach, Missing extends string, Holder, Key> = Verdict<
  R,
  Missing,
  'field',
  unknown extends R['fit']
    ? void
    : Holder extends Class
      ? // A private field is not among the keys, and is left to the check at decoration.
        Holder[Key & keyof Holder] extends R['fit']
        ? void
        : [Misfit]
      : ['a wrapper cannot reach an instance field: use a method']
>;

/** As at run time, `D(fn, 'a')` and `D({}, 'a', 0)` hold options unless `'a'` is a member. */
type Holding<Holder, Key, Lookalike> = Holder &
  (Key extends keyof Holder ? unknown : Holder extends Lookalike ? never : unknown);

type OptionLike = AnyFunction | Record<string, unknown> | readonly unknown[];

type LegacyMember<Ambiguous, Bound, Result, ResultForAny = Result> = <
  Holder extends object,
  Key extends PropertyKey,
  Value extends Bound,
>(
  target: Holding<Holder, Key, Ambiguous & OptionLike> | Constructor,
  key: Key,
  descriptor: TypedPropertyDescriptor<Value>,
) => 0 extends 1 & Value ? ResultForAny : Result;

// Below, what fits and what doesn't get a signature each. A conditional type would stay undecided for a member
// whose type is a type parameter, and so refuse it.

/** The calls under `experimentalDecorators`, a class aside. `Ambiguous` is `never` where no options can follow. */
export type LegacySites<R extends Reach, Missing extends string, Ambiguous> =
  // This protocol types a method and an accessor alike, so a function is taken for a method.
  LegacyMember<
    Ambiguous,
    AnyFunction & R['fit'],
    Verdict<R, Missing, 'method'>,
    Verdict<R, Missing, 'method' | 'getter' | 'setter'>
  > &
    LegacyMember<Ambiguous, AnyFunction, Verdict<R, Missing, 'method', [Misfit]>> &
    LegacyMember<Ambiguous, FittingResult<R>, Verdict<R, Missing, 'getter' | 'setter'>> &
    LegacyMember<Ambiguous, unknown, Verdict<R, Missing, 'getter' | 'setter', [Misfit]>> & {
      <Holder extends object, Key extends PropertyKey | undefined>(
        target: Holding<Holder, Key, Ambiguous & OptionLike> | Constructor,
        key: Key,
        index: number,
      ): Verdict<R, Missing, 'parameter'>;
      // The third parameter makes tsc pass a method's descriptor here too, which keeps methods out.
      <Holder extends object, Key extends string | symbol>(
        target: Holding<Holder, Key, Ambiguous & (OptionLike | Class)>,
        key: Key,
        descriptor: undefined | void,
      ): LegacyFieldVerdict<R, Missing, Holder, Key>;
    };

interface Context<Kind> {
  readonly kind: Kind;
  readonly addInitializer: AnyFunction;
}

interface StandardMembers<R extends Reach, Missing extends string, Bound, Otherwise> {
  <Kind extends 'method' | 'getter' | 'setter'>(
    value: Bound,
    context: Context<Kind>,
  ): Verdict<R, Missing, Kind, Otherwise>;
  (value: { get: Bound }, context: Context<'accessor'>): Verdict<R, Missing, 'getter', Otherwise>;
  <Value extends Bound>(
    value: undefined,
    context: Context<'field'> & { readonly access: { get(self: never): Value } },
  ): Verdict<R, Missing, 'field', Otherwise>;
}

/** The calls for standard decorators. */
export type StandardSites<R extends Reach, Missing extends string, Leading> = StandardMembers<
  R,
  Missing,
  R['fit'],
  void
> &
  StandardMembers<R, Missing, unknown, [Misfit]> &
  (<C extends Class>(
    value: C,
    context: Context<'class'>,
  ) => Leading extends 'option'
    ? ['on a class, add parentheses']
    : Verdict<
        R,
        Missing,
        'class',
        unknown extends ClassFit<C, R> ? void : C extends ClassFit<C, R> ? void : [Misfit]
      >);

type ClassFit<C extends Class, R extends Reach> = R['classFit'] extends 'methods'
  ? AnyFunction extends R['fit']
    ? unknown
    : When<MisfitMethods<C['prototype'], R['fit']>, Record<Misfit, MisfitMethods<C['prototype'], R['fit']>>>
  : R['classFit'];

type MisfitMethods<Instance, Fit> = {
  [K in keyof Instance]-?: Instance[K] extends Fit ? never : Instance[K] extends AnyFunction ? K : never;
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

/** A function or class, followed by `Rest`. */
export type WholeTargets<R extends Reach, Rest extends readonly unknown[]> = When<
  R['on'] & 'function',
  <F extends Wrappable<R['fit']>>(fn: F, ...options: Rest) => F
> &
  When<
    R['on'] & 'class',
    <C extends Class>(
      target: C & ClassFit<C, R> & (Constructor | (C extends AnyFunction ? never : unknown)),
      ...options: Rest
    ) => C
  >;

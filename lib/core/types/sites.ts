import type { Class, SiteKind } from '../site.js';

export type AnyFunction = (...args: never) => unknown;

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
type Verdict<R extends Reach, Missing extends string, Kind, Fn> = [Kind & R['on']] extends [never]
  ? ['the decorator only goes on', R['on']]
  : [Missing] extends [never]
    ? [Fn] extends [R['fit']]
      ? void
      : [Misfit]
    : [MissingOption<Missing>];

/** The legacy protocol types a method and an accessor alike, so the type of the value has to tell them apart. */
type LegacyMemberVerdict<R extends Reach, Missing extends string, Value> = 0 extends 1 & Value
  ? Verdict<R, Missing, 'method' | 'getter' | 'setter', never>
  : [Value] extends [AnyFunction]
    ? Verdict<R, Missing, 'method', Value>
    : Verdict<
        R,
        Missing,
        'getter' | 'setter',
        'getter' extends R['on'] ? () => Value : (value: Value) => void
      >;

type LegacyFieldVerdict<R extends Reach, Missing extends string, Holder, Key> = Holder extends Class
  ? // A private field is not among the keys, and is left to the check at decoration.
    Verdict<R, Missing, 'field', Key extends keyof Holder ? Holder[Key] : never>
  : unknown extends R['fit']
    ? Verdict<R, Missing, 'field', never>
    : ['a wrapper cannot reach an instance field: use a method'];

/** As at run time, `D(fn, 'a')` and `D({}, 'a', 0)` hold options unless `'a'` is a member. */
type Holding<Holder, Key, Lookalike> = Holder &
  (Key extends keyof Holder ? unknown : Holder extends Lookalike ? never : unknown);

type OptionLike = AnyFunction | Record<string, unknown> | readonly unknown[];

/** The calls under `experimentalDecorators`, a class aside. `Ambiguous` is `never` where no options can follow. */
export interface LegacySites<R extends Reach, Missing extends string, Ambiguous> {
  <Holder extends object, Key extends PropertyKey, Value>(
    target: Holding<Holder, Key, Ambiguous & OptionLike>,
    key: Key,
    descriptor: TypedPropertyDescriptor<Value>,
  ): LegacyMemberVerdict<R, Missing, Value>;
  <Holder extends object, Key extends PropertyKey | undefined>(
    target: Holding<Holder, Key, Ambiguous & OptionLike>,
    key: Key,
    index: number,
  ): Verdict<R, Missing, 'parameter', never>;
  // The third parameter makes tsc pass a method's descriptor here too, which keeps methods out.
  <Holder extends object, Key extends string | symbol>(
    target: Holding<Holder, Key, Ambiguous & (OptionLike | Class)>,
    key: Key,
    descriptor: undefined | void,
  ): LegacyFieldVerdict<R, Missing, Holder, Key>;
}

interface Context<Kind> {
  readonly kind: Kind;
  readonly addInitializer: AnyFunction;
}

/** The calls for standard decorators. */
export interface StandardSites<R extends Reach, Missing extends string, Leading> {
  <Fn, Kind extends 'method' | 'getter' | 'setter'>(
    value: Fn,
    context: Context<Kind>,
  ): Verdict<R, Missing, Kind, Fn>;
  <Getter>(value: { get: Getter }, context: Context<'accessor'>): Verdict<R, Missing, 'getter', Getter>;
  <Value>(
    value: undefined,
    context: Context<'field'> & { readonly access: { get(self: never): Value } },
  ): Verdict<R, Missing, 'field', Value>;
  <C extends Class>(
    value: C,
    context: Context<'class'>,
  ): Leading extends 'option'
    ? ['on a class, add parentheses']
    : C extends ClassFit<C, R>
      ? Verdict<R, Missing, 'class', never>
      : [Misfit];
}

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
    <C extends Class>(target: C & (C extends AnyFunction ? never : ClassFit<C, R>), ...options: Rest) => C
  >;

import type { Class } from '../site.js';
import type {
  AnyFunction,
  ClassFit,
  Constructor,
  Kinds,
  Misfit,
  Reach,
  SelfVerdict,
  Unless,
  Verdict,
  When,
} from './targets.js';

// Each protocol has a signature for what fits, and after it one that gives a verdict on all the rest. A conditional
// type alone would stay undecided for a member whose type is a type parameter, and so refuse it.

type Halves<R extends Reach> = Kinds<R> & ('getter' | 'setter');

/** What a getter must return to fit. */
type FittingResult<R extends Reach> =
  'getter' extends Kinds<R>
    ? R['fit'] extends (...args: never) => infer Result
      ? Result
      : unknown
    : unknown;

/** As at run time, `D(fn, 'a')` and `D({}, 'a', 0)` hold options unless `'a'` is a member. */
type Holding<Holder, Key, Lookalike> = Holder &
  (Key extends keyof Holder ? unknown : Holder extends Lookalike ? never : unknown);

type AnyDescriptor = { value?: unknown; get?: unknown; set?: unknown };

type OptionLike = AnyFunction | Record<string, unknown> | readonly unknown[];

type LegacyMember<R extends Reach, Ambiguous, Bound, Problem = never> = <
  Holder extends object,
  Key extends PropertyKey,
  Value extends Bound,
>(
  target: Holding<Holder, Key, Ambiguous & OptionLike> | Constructor,
  key: Key,
  descriptor: TypedPropertyDescriptor<Value>,
) => [Problem] extends [never] ? SelfVerdict<R, Holder> : 0 extends 1 & Value ? void : Problem;

/** This protocol types a method and an accessor alike, so a function is taken for a method. */
type LegacyFitting<R extends Reach, Ambiguous> = [Halves<R>] extends [never]
  ? When<R['on'] & 'method', LegacyMember<R, Ambiguous, AnyFunction & R['fit']>>
  : ['method', AnyFunction] extends [R['on'], R['fit']]
    ? [Ambiguous, unknown] extends [never, R['self']]
      ? // The commonest call has nothing to infer, which makes it quick to check.
        (target: object, key: PropertyKey, descriptor: AnyDescriptor) => void
      : LegacyMember<R, Ambiguous, unknown>
    : When<R['on'] & 'method', LegacyMember<R, Ambiguous, AnyFunction & R['fit']>> &
        LegacyMember<R, Ambiguous, AnyFunction, Verdict<R, never, 'method', Misfit<R>>> &
        LegacyMember<R, Ambiguous, FittingResult<R>>;

type LegacyFieldVerdict<R extends Reach, Holder, Key> = unknown extends R['fit']
  ? void
  : Holder extends Class
    ? // A private field is not among the keys, and is left to the check at decoration.
      Holder[Key & keyof Holder] extends R['fit']
      ? SelfVerdict<R, Holder>
      : Misfit<R>
    : ['a wrapper cannot reach an instance field: use a method, or write accessor before the field'];

/** The calls under `experimentalDecorators`, a class aside. `Ambiguous` is `never` where no options can follow. */
export type LegacyCalls<R extends Reach, Missing extends string, Ambiguous> = Unless<
  Missing,
  LegacyFitting<R, Ambiguous>
> &
  (<
    Holder extends object,
    Key extends PropertyKey | undefined,
    Third extends number | undefined | AnyDescriptor = undefined,
  >(
    target:
      | Holding<Holder, Key, Ambiguous & (OptionLike | (Third extends undefined ? Class : never))>
      | (Third extends undefined ? never : Constructor),
    key: Key & (Third extends number ? unknown : PropertyKey),
    descriptorOrIndex?: Third,
  ) => Third extends number
    ? Verdict<R, Missing, 'parameter'>
    : Third extends undefined
      ? Verdict<R, Missing, 'field', LegacyFieldVerdict<R, Holder, Key>>
      : Verdict<
          R,
          Missing,
          Third extends { value?: AnyFunction } ? 'method' : 'getter' | 'setter',
          Misfit<R>
        >);

interface Context<Kind> {
  readonly kind: Kind;
  readonly addInitializer: AnyFunction;
}

type StandardKinds<R extends Reach> =
  (Kinds<R> & ('method' | 'getter' | 'setter')) | ([Halves<R>] extends [never] ? never : 'accessor');

type ClassVerdict<C extends Class, R extends Reach> =
  unknown extends ClassFit<C, R> ? void : C extends ClassFit<C, R> ? void : ClassProblem<ClassFit<C, R>, R>;

type ClassProblem<Fit, R extends Reach> = Fit extends unknown[] ? Fit : Misfit<R>;

/** The calls for standard decorators. */
export type StandardCalls<R extends Reach, Missing extends string, Leading> = Unless<
  Missing,
  <Value extends R['fit'], This>(
    value: R['fit'] | ('getter' extends Kinds<R> ? { get: R['fit'] } : { set: R['fit'] }) | undefined,
    context: (
      | Context<StandardKinds<R>>
      | (Context<R['on'] & 'field'> & { readonly access: { get(self: never): Value } })
    ) & { readonly access?: { has(self: This): boolean } },
  ) => SelfVerdict<R, This>
> &
  (<C extends Class, Kind extends DecoratorContext['kind']>(
    value: C | object | undefined,
    context: Context<Kind>,
  ) => Kind extends 'class'
    ? Leading extends 'option'
      ? ['on a class, add parentheses']
      : Verdict<R, Missing, 'class', ClassVerdict<C, R>>
    : Verdict<R, Missing, Kind extends 'accessor' ? 'getter' | 'setter' : Kind, Misfit<R>>);

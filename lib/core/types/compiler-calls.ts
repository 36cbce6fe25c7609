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

// These are the calls that a compiler makes for `@D`, under `experimentalDecorators` and for standard
// decorators. Each mode has a signature for the members that fit, and after it one that returns a verdict on
// all the rest. The verdict alone would not do. It is a conditional type, which stays undecided for a member
// whose type is a type parameter, and tsc would then refuse that member.

/** The halves of a getter and setter pair that the decorator may stand on. */
type Halves<R extends Reach> = Kinds<R> & ('getter' | 'setter');

/** What a getter must return to fit. */
type FittingResult<R extends Reach> =
  'getter' extends Kinds<R>
    ? R['fit'] extends (...args: never) => infer Result
      ? Result
      : unknown
    : unknown;

/**
 * Tells a compiler's call from a user's. `D(fn, 'a')` and `D({}, 'a', 0)` look like a holder and a key, but
 * at run time they hold options unless `'a'` is a member. So a holder that is a `Lookalike` must have the
 * key.
 */
type Holding<Holder, Key, Lookalike> = Holder &
  (Key extends keyof Holder ? unknown : Holder extends Lookalike ? never : unknown);

type AnyDescriptor = { value?: unknown; get?: unknown; set?: unknown };

/** The first arguments that could be a function to wrap or an option, as well as a member's holder. */
type OptionLike = AnyFunction | Record<string, unknown> | readonly unknown[];

/**
 * One signature for the members whose value is a `Bound`. With a `Problem` it refuses them with that
 * sentence, except for a member that is typed as `any`.
 */
type LegacyMember<R extends Reach, Ambiguous, Bound, Problem = never> = <
  Holder extends object,
  Key extends PropertyKey,
  Value extends Bound,
>(
  target: Holding<Holder, Key, Ambiguous & OptionLike> | Constructor,
  key: Key,
  descriptor: TypedPropertyDescriptor<Value>,
) => [Problem] extends [never] ? SelfVerdict<R, Holder> : 0 extends 1 & Value ? void : Problem;

/**
 * The signatures for the methods and accessors that fit. Under `experimentalDecorators` both come as a
 * descriptor of their value's type, so a member whose value is a function is taken for a method.
 */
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
    ? // A private field is not among the holder's keys, so its type is left to the check at run time.
      Holder[Key & keyof Holder] extends R['fit']
      ? SelfVerdict<R, Holder>
      : Misfit<R>
    : ['a wrapper cannot reach an instance field: use a method, or write accessor before the field'];

/**
 * The calls under `experimentalDecorators`. A class is passed by itself there, so `WholeTargets` has that
 * call. `Missing` names the required options that have not been given. `Ambiguous` is `unknown` where the
 * same arguments could also be options, and `never` where they can't, as after `D(options)`.
 */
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

/** The calls for standard decorators. `Missing` names the required options that have not been given. */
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

import type { Site } from '../site.js';
import type { Named, RestName, Way, Ways } from './arguments.js';
import type { LegacyCalls, StandardCalls } from './compiler-calls.js';
import type { ClassFitWith } from './inference.js';
import type { Adjustments, Half, MethodFilter } from './maker-config.js';
import type { NoClass, Reach, Unless, When, WholeTargets } from './targets.js';
import type { SpreadCalls, UserCalls, UsualCall } from './user-calls.js';

// A decorator's type is one intersection of call signatures, which this file puts together. tsc tries them in
// this order:
//
// 1. `UsualCall` (user-calls.ts) is the commonest call, on which an editor's help opens.
// 2. `LegacyCalls` and `StandardCalls` (compiler-calls.ts) are `@D` without parentheses, in each mode.
// 3. `WholeTargets` (targets.ts) is `D(fn, options)` and `D(Class, options)`. If the first positional option
//    could be a function, a signature from leading-function.ts stands on each side of it, to catch a
//    forgotten `leadingFunction`.
// 4. `Signatures`, `InstanceLast` and `SpreadCalls` (user-calls.ts) are all other ways to pass options.
// 5. `Diagnosis` (user-calls.ts) takes no new call. tsc reports the last signature, so it words the error.
//
// Three names recur in them. A `Way` (arguments.ts) is one way to pass the options. A `Reach` (targets.ts)
// says where a decorator may stand, and which functions fit it. A `Verdict` (targets.ts) is `void` for a site
// that is allowed, and otherwise a sentence in a tuple, which tsc quotes in its error.
//
// inference.ts works out the options from a config, for the makers' signature in makers/maker.ts. `D.typed`
// is no part of the intersection: see decorators/members/typed.ts.

/** One entry of `membersOf`. */
export interface Member<Options> {
  readonly site: Site;
  readonly options: Readonly<Options>;
}

/** What `D(options)` returns: a decorator that waits for its target. */
export type Applied<R extends Reach, Extra = unknown> = LegacyCalls<R, never, never> &
  StandardCalls<R, never, 'target'> &
  WholeTargets<R, []> &
  Unless<R['on'] & 'class', NoClass<R>> &
  Extra;

type OnMethods = { on: 'method'; fit: unknown; classFit: unknown };

/** What the makers return. Its type parameters are inferred. */
export type Decorator<
  Options,
  Required extends string,
  Positional extends readonly string[],
  Leading extends 'target' | 'option',
  R extends Reach,
  Naming extends boolean = true,
  Extra = unknown,
  // The options that a use may pass. They differ from `Options` where a release has widened an option, and
  // the readers must keep the narrower type that they had.
  Given = Options,
> = Extra & {
  /** The reflect-metadata key under which each use stores its options. */
  readonly KEY: string | symbol;
  /** Goes on a method, and exempts it from a use of this decorator on its class. */
  readonly skip: Applied<OnMethods, () => Applied<OnMethods>>;
  /**
   * The options on a class, instance, function or member. Where a class has an instance member and a static
   * one of that name, it reads the instance member.
   */
  readonly optionsOf: (target: unknown, key?: string | symbol) => Readonly<Options> | undefined;
  /**
   * The options of every use that applies to a member, which is given by its key or as its function. The
   * member's own uses come first, from the top down, and then those of its class.
   */
  readonly allOptionsOf: (
    classOrInstance: unknown,
    member?: string | symbol | NonNullable<Site['owner']>,
  ) => Readonly<Options>[];
  /**
   * Lists each decorated member and parameter, inherited ones included. Where several classes decorate the
   * same one, the nearest class's use is listed.
   */
  readonly membersOf: (classOrInstance: unknown) => Member<Options>[];
  /**
   * Makes a preset: a decorator with other defaults that shares this one's `KEY`. `config` may change its
   * name, and which methods or which half of a pair it applies to.
   */
  readonly with: <
    Name extends keyof Options = never,
    Methods extends MethodFilter | undefined = MethodFilter | undefined,
    Pair extends Half | undefined = undefined,
    Self = unknown,
  >(
    this: Self,
    options: Named<Given, never> & { readonly [K in Name]: unknown },
    config?: Adjustments<Methods, Pair>,
  ) => Decorator<
    Options,
    Exclude<Required, Name>,
    Positional,
    Leading,
    Adjusted<R, Methods, Pair>,
    Naming,
    AddedTo<Self, Extra, Name & Required>,
    Given
  >;
} & Calls<
    Ways<Given, Required, Positional, Naming>,
    Required,
    Positional,
    Leading,
    R,
    When<
      Required & RestName<Positional>,
      Spreads<Ways<Given, Exclude<Required, RestName<Positional>>, Positional, Naming>, Leading, R>
    >
  >;

type Spreads<Ws, Leading, R extends Reach> = Ws extends Way[]
  ? SpreadCalls<Ws, Leading, R, Applied<R>>
  : never;

/** All the call signatures of a decorator, in the order in which tsc tries them. */
type Calls<Ws, Required extends string, Positional, Leading, R extends Reach, Spread> = Ws extends Way[]
  ? UsualCall<Ws, Leading, Applied<R>> &
      LegacyCalls<R, Required, Positional extends readonly [] ? never : unknown> &
      StandardCalls<R, Required, Leading> &
      UserCalls<Ws, Leading, R, Applied<R>, Spread>
  : never;

/** A preset's reach, after the `methods` and `pair` that were given to `with`. */
type Adjusted<R extends Reach, Methods, Pair> = [undefined, Pair] extends [Methods, undefined]
  ? R
  : {
      on: R['on'];
      fit: R['fit'];
      classFit: ClassFitWith<Methods, R['classFit']>;
      self: R['self'];
      pair: Pair extends undefined ? R['pair'] : Pair;
    };

/**
 * The members that an author added to a decorator, such as `Memoize.clear`, which its presets keep. `Self` is
 * the object that `with` was called on, and `Supplied` names the required options that the preset sets.
 */
type AddedTo<
  Self,
  Otherwise,
  Supplied,
  Names extends keyof Self = Exclude<
    keyof Self,
    'KEY' | 'skip' | 'optionsOf' | 'allOptionsOf' | 'membersOf' | 'with'
  >,
> = [Names] extends [never]
  ? Otherwise
  : // With the constraint, tsc sees the decorator's members on the preset even while `Self` is a type parameter.
    Pick<Self, Names> extends infer Added extends Pick<Otherwise, keyof Otherwise>
    ? { [K in keyof Added]: [Supplied] extends [never] ? Added[K] : InPreset<Added[K], Supplied> }
    : Otherwise;

/**
 * A member as a preset has it, where the preset supplies some required options. A ready-made decorator's
 * `typed` must no longer ask for those. Its type belongs to a higher layer, so it says under `~preset` what
 * it becomes.
 */
type InPreset<Member, Supplied> = '~preset' extends keyof Member
  ? Member extends { readonly '~preset'?: infer Recipe extends { member: unknown } }
    ? (Recipe & { given: Supplied })['member']
    : Member
  : Member;

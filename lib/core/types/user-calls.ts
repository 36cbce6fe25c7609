import type { Class } from '../site.js';
import type {
  AllLists,
  Defined,
  ListFor,
  ListsOf,
  Mistakable,
  NotPlainData,
  Primitive,
  Way,
} from './arguments.js';
import type { Callable, Known, TakenForOption, TakenForTarget } from './leading-function.js';
import type { MissingOption, Reach, TargetFit, When, WholeTargets } from './targets.js';

/**
 * The first signature, which is the call that users write most. An editor's help opens on it, most calls
 * match it at once, and after a mistake tsc goes on with its result. It must not match a compiler's call, so
 * its first parameter is either a primitive or an array, which no member's holder can be, or the named
 * options.
 */
export type UsualCall<
  Ws extends Way[],
  Leading,
  Result,
  List = AllLists<Ws>[0 & keyof AllLists<Ws>],
> = Ws extends [infer ByName extends Way, ...unknown[]]
  ? [List] extends [never]
    ? unknown
    : KnownItems<Filled<List>> extends [infer First extends Primitive | readonly unknown[], ...infer Others]
      ? [ByName['missing']] extends [never]
        ? (value: Defined<First>, ...others: Others) => Result
        : ValueFirst<Defined<First>, Others, ByName['named'], Result>
      : [ByName['named']] extends [never]
        ? When<ByName['missing'], ValuesOnly<Filled<List>, Leading, Result>>
        : (options: ByName['named'] & ([ByName['missing']] extends [never] ? NoFunction : unknown)) => Result
  : unknown;

type KnownItems<List> = { [Index in keyof List]: Known<List[Index]> };

/** For `named: false`. A function in first place is left to the later signatures, unless it is an option. */
type ValuesOnly<List extends unknown[], Leading, Result> = [Leading & 'target'] extends [never]
  ? (...args: List) => Result
  : [Callable<List[0]>] extends [never]
    ? (...args: List) => Result
    : List extends [infer First, ...infer Others]
      ? (value: First & NoFunction, ...others: Others) => Result
      : (...args: List) => Result;

/**
 * The usual call of a decorator that has a required option. No signature matches `D({ })` while that option
 * is missing, and an editor then completes the object from the first signature. So for an object literal this
 * one shows the named options. It never accepts that call, which a later signature takes.
 */
type ValueFirst<First, Others extends unknown[], Names, Result> = <Given, Key extends PropertyKey = never>(
  // The first branch is there so that tsc infers `Given` and `Key`.
  value: [Given] extends [never]
    ? 0 extends 1 & Key
      ? Given
      : Record<Key, unknown>
    : IsLiteral<Given, Key> extends true
      ? Omit<Names, 'apply'>
      : First,
  ...others: IsLiteral<Given, Key> extends true ? [never] : Others
) => Result;

/**
 * Whether the argument is an object literal. If it holds an inline function, tsc has not inferred its type
 * yet, but only its keys.
 */
type IsLiteral<Given, Key> = 0 extends 1 & Given
  ? false
  : unknown extends Given
    ? [Key] extends [never]
      ? false
      : true
    : [Given] extends [Record<string, unknown>]
      ? true
      : false;

/**
 * Lets an array be spread into a required rest option, as in `D(...roles)`. The array may be empty, which
 * only the check at run time can tell, so `Ws` are the ways that don't require the option.
 */
export type SpreadCalls<Ws extends Way[], Leading, R extends Reach, Result> = (<
  Args extends AfterTarget<Ws[number]>,
>(
  this: Spread<Args>,
  ...args: Args
) => Result) &
  When<
    Leading & 'target',
    <Target extends Class, Args extends AfterTarget<Ws[number]>>(
      this: Spread<Args>,
      target: Target & TargetFit<Target, R, never>,
      ...args: Args
    ) => Target
  >;

/** As the type of `this`, it lets a signature match only a call that spreads an array. */
type Spread<Args extends unknown[]> = number extends Args['length'] ? unknown : never;

/** An argument list with at least one entry, or `[]` if the list needs none and has no rest. */
type Filled<List> = List extends [unknown, ...unknown[]]
  ? List
  : List extends (infer Item)[]
    ? Item[] extends List
      ? [value: Item, ...values: Item[]]
      : []
    : [];

type NoFunction = { apply?: never };

/**
 * The other calls that users write. When none matches, tsc reports the last signature that takes as many
 * arguments as were passed. So {@link Diagnosis} comes last, after the lists that end in named options.
 */
export type UserCalls<Ws extends Way[], Leading, R extends Reach, Result, Spreads> = When<
  Leading & 'target',
  TakenForTarget<FirstOption<Ws>, ByPosition<Ws>> &
    WholeTargets<R, AfterTarget<Ws[number]>> &
    TakenForOption<FirstOption<Ws>, ByPosition<Ws>>
> &
  Signatures<AllLists<Ws>, Result> &
  InstanceLast<Ws, Result> &
  Spreads &
  When<Ws[0]['missing'], (this: MissingOption<Ws[0]['missing'] & string>) => Result> &
  Diagnosis<Ws, Leading, R, Result>;

/** The type of the first positional option, or `never` if there is none. */
type FirstOption<Ws> = Ws extends [Way, infer Second extends Way, ...unknown[]] ? Second['last'] : never;

/** The argument lists that start with a positional option. */
type ByPosition<Ws> = Ws extends [Way, ...infer Longer] ? AfterTarget<Longer[number]> : never;

/** The argument lists of a way, as they may follow the function or class in a direct use. */
type AfterTarget<W> = W extends Way
  ? | ListsOf<W>[number]
    | ([W['missing']] extends [never] ? ([Mistakable<W>] extends [never] ? never : W['values']) : never)
  : never;

type Signatures<Lists, Result> = Lists extends [infer First extends unknown[], ...infer Others]
  ? ((...args: First) => Result) & Signatures<Others, Result>
  : unknown;

/**
 * The signatures whose last positional value is an object, such as a class's instance. A plain object is
 * refused there, since at run time it would be read as the named options.
 */
type InstanceLast<Ws, Result> = Ws extends [infer W extends Way, ...infer Longer]
  ? ([W['missing']] extends [never]
      ? When<
          Mistakable<W>,
          // The first branch is there so that tsc infers `Shape`. Inferring through `Readonly` replaces a
          // type parameter with its constraint, without which `NotPlainData` would stay undecided.
          <Shape>(
            ...args: [
              ...W['init'],
              value: 0 extends 1 & Shape ? Readonly<Shape> : W['last'] & NotPlainData<Shape>,
            ]
          ) => Result
        >
      : unknown) &
      InstanceLast<Longer, Result>
  : unknown;

/**
 * The last signature, which accepts no call that the others refuse, and is there for its error. It infers the
 * arguments that were passed, so its message can list all that the wrong one could have been.
 */
type Diagnosis<Ws extends Way[], Leading, R extends Reach, Result> = <Args extends unknown[]>(
  // The first branch is there so that tsc infers `Args`.
  ...args: [Args] extends [never] ? Args : OrNoMatch<Expected<Args, Ws, Leading, R>, Args>
) => [Args, Leading] extends [[Class, ...unknown[]], 'target'] ? Args[0] : Result;

/** The argument list that a call with these arguments should have had. */
type Expected<Args extends unknown[], Ws extends Way[], Leading, R extends Reach> = [Args, Leading] extends [
  [infer Target extends Class, ...infer Others],
  'target',
]
  ? // tsc tries all signatures twice, and the first time it refuses `any` for a narrower type. A direct use
    // of an `any` must match here in that round, or the second would read it as a positional value.
    [0, Others] extends [1 & Target, AfterTarget<Ws[number]>]
    ? Args
    : Others extends []
      ? [target: Target & TargetFit<Target, R, Ws[0]['missing'] & string>]
      : [target: Target & TargetFit<Target, R, never>, ...ListFor<Ws, Others>]
  : [Ws, Args] extends [[Way], [Primitive]]
    ? [value: ['pass the option by name, or list it in positional']]
    : ListFor<Ws, Args>;

/**
 * Where no list has as many entries as `Args`, this gives one of another length. `Diagnosis` then doesn't
 * count for the call, and tsc reports an earlier signature.
 */
type OrNoMatch<List, Args> = [List] extends [never]
  ? Args extends []
    ? [never]
    : []
  : Extract<List, unknown[]>;

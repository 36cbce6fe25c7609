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
import type { Callable, TakenForOption, TakenForTarget } from './leading-function.js';
import type { MissingOption, Reach, TargetFit, When, WholeTargets } from './targets.js';

/**
 * The first signature. Help opens on it, most calls match it at once, and after a mistake tsc goes on with its
 * result. It must not match a compiler's call, so it starts with a value that no holder could be, or the names.
 */
export type UsualCall<
  Ws extends Way[],
  Leading,
  Result,
  List = AllLists<Ws>[0 & keyof AllLists<Ws>],
> = Ws extends [infer ByName extends Way, ...unknown[]]
  ? [List] extends [never]
    ? unknown
    : Filled<List> extends [infer First extends Primitive | readonly unknown[], ...infer Others]
      ? [ByName['missing']] extends [never]
        ? (value: Defined<First>, ...others: Others) => Result
        : ValueFirst<Defined<First>, Others, ByName['named'], Result>
      : [ByName['named']] extends [never]
        ? When<ByName['missing'], ValuesOnly<Filled<List>, Leading, Result>>
        : (options: ByName['named'] & ([ByName['missing']] extends [never] ? NoFunction : unknown)) => Result
  : unknown;

/** For `named: false`. A function in first place is left to the later signatures, unless it is an option. */
type ValuesOnly<List extends unknown[], Leading, Result> = [Leading & 'target'] extends [never]
  ? (...args: List) => Result
  : [Callable<List[0]>] extends [never]
    ? (...args: List) => Result
    : List extends [infer First, ...infer Others]
      ? (value: First & NoFunction, ...others: Others) => Result
      : (...args: List) => Result;

/**
 * While a required option is missing, no signature matches `D({ })`, and an editor completes the object from the
 * first. So for an object this one shows the names, though it never takes the call.
 */
type ValueFirst<First, Others extends unknown[], Names, Result> = <Given, Key extends PropertyKey = never>(
  // The first branch only infers.
  value: [Given] extends [never]
    ? 0 extends 1 & Key
      ? Given
      : Record<Key, unknown>
    : IsLiteral<Given, Key> extends true
      ? Omit<Names, 'apply'>
      : First,
  ...others: IsLiteral<Given, Key> extends true ? [never] : Others
) => Result;

/** Of an object that holds an inline function, only the keys can be inferred yet. */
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
 * For a required rest option. An array that is spread may be empty, which only the check at decoration can tell, so
 * `Ws` are the ways without that requirement.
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

type Spread<Args extends unknown[]> = number extends Args['length'] ? unknown : never;

type Filled<List> = List extends [unknown, ...unknown[]]
  ? List
  : List extends (infer Item)[]
    ? Item[] extends List
      ? [value: Item, ...values: Item[]]
      : []
    : [];

type NoFunction = { apply?: never };

/**
 * The other calls that users write. tsc reports the last signature that takes as many arguments as were passed,
 * so {@link Diagnosis} comes last, and before it the lists that end in named options.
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

type AfterTarget<W> = W extends Way
  ? | ListsOf<W>[number]
    | ([W['missing']] extends [never] ? ([Mistakable<W>] extends [never] ? never : W['values']) : never)
  : never;

type Signatures<Lists, Result> = Lists extends [infer First extends unknown[], ...infer Others]
  ? ((...args: First) => Result) & Signatures<Others, Result>
  : unknown;

/** An object may be the last value, unless it is a plain one. */
type InstanceLast<Ws, Result> = Ws extends [infer W extends Way, ...infer Longer]
  ? ([W['missing']] extends [never]
      ? When<
          Mistakable<W>,
          // The first branch only infers. Through `Readonly`, a type parameter gives way to its constraint.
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

/** Accepts nothing new. It sees what was passed, so its message can say all that the wrong argument could be. */
type Diagnosis<Ws extends Way[], Leading, R extends Reach, Result> = <Args extends unknown[]>(
  // `Args` stands in a branch only to be inferred.
  ...args: [Args] extends [never] ? Args : OrNoMatch<Expected<Args, Ws, Leading, R>, Args>
) => [Args, Leading] extends [[Class, ...unknown[]], 'target'] ? Args[0] : Result;

type Expected<Args extends unknown[], Ws extends Way[], Leading, R extends Reach> = [Args, Leading] extends [
  [infer Target extends Class, ...infer Others],
  'target',
]
  ? // tsc first tries every signature strictly, and an `any` that failed then would go to the first as a value.
    [0, Others] extends [1 & Target, AfterTarget<Ws[number]>]
    ? Args
    : Others extends []
      ? [target: Target & TargetFit<Target, R, Ws[0]['missing'] & string>]
      : [target: Target & TargetFit<Target, R, never>, ...ListFor<Ws, Others>]
  : [Ws, Args] extends [[Way], [Primitive]]
    ? [value: ['pass the option by name, or list it in positional']]
    : ListFor<Ws, Args>;

/** With the wrong number of parameters, tsc reports an earlier signature instead. */
type OrNoMatch<List, Args> = [List] extends [never]
  ? Args extends []
    ? [never]
    : []
  : Extract<List, unknown[]>;

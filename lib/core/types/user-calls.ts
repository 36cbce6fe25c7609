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
import type { MissingOption, Reach, TargetFit, When, WholeTargets } from './targets.js';

/**
 * The first signature. Help opens on it, most calls match it at once, and after a mistake tsc goes on with its
 * result. It must not match a compiler's call, so it starts with a value that no holder could be, or the names.
 */
export type UsualCall<Ws extends Way[], Result, List = AllLists<Ws>[0 & keyof AllLists<Ws>]> = Ws extends [
  infer ByName extends Way,
  ...unknown[],
]
  ? [List] extends [never]
    ? unknown
    : Filled<List> extends [infer First extends Primitive | readonly unknown[], ...infer Others]
      ? (value: Defined<First>, ...others: Others) => Result
      : [ByName['named']] extends [never]
        ? When<ByName['missing'], (...args: Filled<List>) => Result>
        : (options: ByName['named'] & ([ByName['missing']] extends [never] ? NoFunction : unknown)) => Result
  : unknown;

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
export type UserCalls<Ws extends Way[], Leading, R extends Reach, Result> = When<
  Leading & 'target',
  WholeTargets<R, AfterTarget<Ws[number]>>
> &
  Signatures<AllLists<Ws>, Result> &
  InstanceLast<Ws, Result> &
  When<Ws[0]['missing'], (this: MissingOption<Ws[0]['missing'] & string>) => Result> &
  Diagnosis<Ws, Leading, R, Result>;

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
  : ListFor<Ws, Args>;

/** With the wrong number of parameters, tsc reports an earlier signature instead. */
type OrNoMatch<List, Args> = [List] extends [never]
  ? Args extends []
    ? [never]
    : []
  : Extract<List, unknown[]>;

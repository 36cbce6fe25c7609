// Any method. Against `void`, tsc doesn't work out a method's return type. That type may depend on this very
// call of `evict`, which would be a circle.
type AnyMethod = (...args: never) => void;

type MethodNames<Shape> = { [K in keyof Shape]: Shape[K] extends AnyMethod ? K : never }[keyof Shape] &
  string;

/** The parameters of a method, for each of its last four overloads. */
type ParametersOf<F> = F extends {
  (...args: infer A): void;
  (...args: infer B): void;
  (...args: infer C): void;
  (...args: infer D): void;
}
  ? A | B | C | D
  : unknown[];

/** The parameters of the named method. Any arguments will do where the types don't know that name. */
type ExpectedBy<Shape, Name> = [Name] extends [never]
  ? unknown[]
  : Name extends keyof Shape
    ? ParametersOf<Shape[Name]>
    : unknown[];

/**
 * A value, or any part of it. A `key` option may read only some properties of an argument, and then `evict`
 * needs only those.
 */
type PartOf<Value> =
  Value | (Value extends AnyMethod ? never : { readonly [K in keyof Value]?: PartOf<Value[K]> | undefined });

/**
 * The arguments that `evict` accepts for a method with these parameters. A `key` option may not read them
 * all, so any may be left out, and more may follow.
 */
type Loosely<List> = List extends unknown[]
  ? [
      ...{ [I in keyof List]?: PartOf<List[I]> | undefined },
      ...(number extends List['length'] ? [] : unknown[]),
    ]
  : never;

/**
 * Whether the given arguments could be right. That includes one that is typed more widely than its parameter,
 * as `unknown` is.
 */
type MayFit<Given, List> = Given extends [infer First, ...infer Later]
  ? List extends []
    ? true
    : List extends [(infer Parameter)?, ...infer Others]
      ? [Extract<Parameter, First> | Extract<First, PartOf<Parameter> | undefined>] extends [never]
        ? false
        : MayFit<Later, Others>
      : true
  : true;

// The first signature takes arguments that could be right, and the second words the error for the rest.
// `Shape` is inferred through `Readonly`, and `Name` through a template, because tsc then replaces `this` and
// other type parameters with their constraints. Otherwise the conditional types above would stay undecided.
/**
 * The type of `Memoize.evict` and `Cached.evict`. It is public so that tsc names it in a preset's
 * declaration.
 */
export type Evict<Result> = {
  <Shape, Given extends unknown[], Name extends string = never>(
    this: true extends MayFit<Given, ExpectedBy<Shape, Name>> ? unknown : never,
    object: Readonly<Shape> | object,
    member: `${Name}` | MethodNames<Shape> | (string & {}) | undefined,
    ...args: Given
  ): Result;
  <Shape, Name extends string = never>(
    object: Readonly<Shape> | object,
    member: `${Name}` | MethodNames<Shape> | (string & {}) | undefined,
    ...args: Extract<Loosely<ExpectedBy<Shape, Name>>, unknown[]>
  ): Result;
};

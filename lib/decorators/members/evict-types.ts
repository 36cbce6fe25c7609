// With `void`, tsc never asks for a return type, which may itself depend on the call of `evict`.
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

type ExpectedBy<Shape, Name> = [Name] extends [never]
  ? unknown[]
  : Name extends keyof Shape
    ? ParametersOf<Shape[Name]>
    : unknown[];

/** With `key`, a part of an argument may be all that counts. */
type PartOf<Value> =
  Value | (Value extends AnyMethod ? never : { readonly [K in keyof Value]?: PartOf<Value[K]> | undefined });

/** Any of the arguments may be left out, and more may follow. */
type Loosely<List> = List extends unknown[]
  ? [
      ...{ [I in keyof List]?: PartOf<List[I]> | undefined },
      ...(number extends List['length'] ? [] : unknown[]),
    ]
  : never;

/** Whether the arguments are typed more widely than the parameters, as `unknown` is, and so may be right. */
type MayFit<Given, List> = Given extends [infer First, ...infer Later]
  ? List extends []
    ? true
    : List extends [(infer Parameter)?, ...infer Others]
      ? [Extract<Parameter, First> | Extract<First, PartOf<Parameter> | undefined>] extends [never]
        ? false
        : MayFit<Later, Others>
      : true
  : true;

// Through `Readonly` and the template, `this` and other type parameters give way to what is known of them. Left as
// they are, they would keep the types above undecided.
/** The type of `Memoize.evict` and `Cached.evict`. It is public so that tsc names it in a preset's declaration. */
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

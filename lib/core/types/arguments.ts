import type { AnyFunction, Constructor } from './targets.js';

/** Merges an intersection into one object type, which reads better in an editor and in errors. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The name in a last `'...name'` of `positional`, or `never` if there is none. */
export type RestName<Positional> = Positional extends readonly [...unknown[], `...${infer Name}`]
  ? Name
  : never;

/** The object of named options, which is a call's last argument. Those in `Required` must be in it. */
export type Named<Options, Required> = keyof Options extends never
  ? Record<string, never>
  : Flat<
      { [K in keyof Options as Exclude<K, Required>]?: Options[K] | undefined } & {
        [K in keyof Options & Required]: Defined<Options[K]>;
      } & NotAFunction<Options>
    >;

/** `T` without `undefined`. `Exclude` can't take that out of `unknown`, so that case is spelled out. */
export type Defined<T> = unknown extends T ? NonNullable<unknown> | null : Exclude<T, undefined>;

/**
 * A function has a `name` and a `length`, so it could pass for options with those names. Every function also
 * has `apply`, so forbidding that key keeps functions out.
 */
type NotAFunction<Options> = [keyof Options & ('name' | 'length')] extends [never]
  ? unknown
  : { apply?: never };

/** One way to pass the options: some values by position, and then the others by name. */
export interface Way {
  readonly values: unknown[];
  /** `init` is `values` without its last entry, and `last` is the type of that entry. */
  readonly init: unknown[];
  readonly last: unknown;
  /** The object that names the remaining options, or `never` under `named: false`. */
  readonly named: unknown;
  /** The required options that the values leave out. */
  readonly missing: unknown;
}

/**
 * Lists every way to pass the options. The first has them all by name, and each next one passes one more by
 * position. The last three type parameters carry the values so far through the recursion.
 */
export type Ways<
  Options,
  Required,
  Positional,
  Naming,
  Values extends unknown[] = [],
  Init = [],
  Last = never,
> = [
  {
    values: Values;
    init: Init;
    last: Last;
    named: Naming extends false ? never : Named<Options, Required>;
    missing: Required;
  },
  ...(Positional extends readonly [infer Name extends keyof Options, ...infer Others]
    ? Ways<
        Omit<Options, Name>,
        Exclude<Required, Name>,
        Others,
        Naming,
        [...Values, value: Name extends Required ? Defined<Options[Name]> : Options[Name] | undefined],
        Values,
        Name extends Required ? Defined<Options[Name]> : Options[Name] | undefined
      >
    : Positional extends readonly [`...${infer Name extends keyof Options & string}`]
      ? Ways<
          Omit<Options, Name>,
          Exclude<Required, Name>,
          [],
          Naming,
          Name extends Required
            ? [...Values, value: ItemOf<Options[Name]>, ...values: ItemOf<Options[Name]>[]]
            : [...Values, ...values: ItemOf<Options[Name]>[]],
          [...Values, ...values: ItemOf<Options[Name]>[]],
          ItemOf<Options[Name]>
        >
      : []),
];

type ItemOf<List> = NonNullable<List> extends readonly (infer Item)[] ? Item : unknown;

export type Primitive = string | number | boolean | bigint | symbol | null | undefined;

/**
 * The object types that a way's last value may have. At run time a last plain object is always read as the
 * named options, so a value of such a type could be mistaken for them.
 */
export type Mistakable<W extends Way> = [W['named']] extends [never]
  ? never
  : unknown extends W['last']
    ? never
    : Exclude<W['last'], Primitive | AnyFunction | Constructor | readonly unknown[]>;

/**
 * Refuses a last value that is certainly a plain object, by asking for a sentence in its place. A type that
 * has methods may stand for a class's instance, and so may any interface, so those are let through.
 */
export type NotPlainData<Value> = [Value] extends [Record<string, unknown>]
  ? [Extract<Value[keyof Value], AnyFunction>] extends [never]
    ? ['a last plain object is the named options: pass this one by name, or set named: false']
    : unknown
  : unknown;

/**
 * The argument lists that one way allows. A list that ends in a {@link Mistakable} value is left out, because
 * `InstanceLast` has a signature of its own for it.
 */
export type ListsOf<W extends Way> = [W['missing']] extends [never]
  ? [W['named']] extends [never]
    ? [W['values']]
    : [Mistakable<W>] extends [never]
      ? number extends W['values']['length']
        ? [W['values'], [...W['values'], options: W['named'] | undefined]]
        : [[...W['values'], options?: W['named']]]
      : [[...W['values'], options: W['named'] | undefined]]
  : [W['named']] extends [never]
    ? []
    : [[...W['values'], options: W['named']]];

/** The argument lists of all ways, the longest way's first. */
export type AllLists<Ws> = Ws extends [infer W extends Way, ...infer Longer]
  ? [...AllLists<Longer>, ...ListsOf<W>]
  : [];

/**
 * Merges all the calls that have as many arguments as `Args` into one list, for an error's message. Its last
 * entry is either the next positional value or the named options.
 */
export type ListFor<Ws, Args extends unknown[]> = Ws extends [infer W extends Way, ...infer Longer]
  ? Longer extends [infer Next extends Way, ...unknown[]]
    ? Args extends [unknown, ...infer Others]
      ? Others extends []
        ? [...W['values'], last: LastOf<Next> | W['named']]
        : ListFor<Longer, Others>
      : never
    : number extends W['values']['length']
      ? [...W['init'], last: LastOf<W> | W['named']]
      : Args extends [unknown]
        ? [...W['values'], options: W['named']]
        : never
  : never;

type LastOf<W extends Way> = [W['missing']] extends [never] ? Exclude<W['last'], Mistakable<W>> : never;

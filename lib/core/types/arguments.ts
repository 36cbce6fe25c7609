import type { AnyFunction, Constructor } from './targets.js';

export type Flat<T> = { [K in keyof T]: T[K] } & {};

export type RestName<Positional> = Positional extends readonly [...unknown[], `...${infer Name}`]
  ? Name
  : never;

/** The trailing object of named options. */
export type Named<Options, Required> = keyof Options extends never
  ? Record<string, never>
  : Flat<
      { [K in keyof Options as Exclude<K, Required>]?: Options[K] | undefined } & {
        [K in keyof Options & Required]: Defined<Options[K]>;
      } & NotAFunction<Options>
    >;

export type Defined<T> = unknown extends T ? NonNullable<unknown> | null : Exclude<T, undefined>;

/** A function has a `name` and a `length`, so it could pass for options with those names. */
type NotAFunction<Options> = [keyof Options & ('name' | 'length')] extends [never]
  ? unknown
  : { apply?: never };

/** One way to pass the options: some values by position, and then the others by name. */
export interface Way {
  readonly values: unknown[];
  /** `values` again, split in two. */
  readonly init: unknown[];
  readonly last: unknown;
  /** `never` under `named: false`. */
  readonly named: unknown;
  /** The required options that the values leave out. */
  readonly missing: unknown;
}

/** Every way to pass the options: all by name, then one more by position each. */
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

/** The types in a way's last value that an object literal could have. At run time it is the named options. */
export type Mistakable<W extends Way> = [W['named']] extends [never]
  ? never
  : unknown extends W['last']
    ? never
    : Exclude<W['last'], Primitive | AnyFunction | Constructor | readonly unknown[]>;

/** A type that has methods may stand for a class's instance, and so may any interface. */
export type NotPlainData<Value> = [Value] extends [Record<string, unknown>]
  ? [Extract<Value[keyof Value], AnyFunction>] extends [never]
    ? ['a last plain object is the named options: pass this one by name, or set named: false']
    : unknown
  : unknown;

/** The argument lists of one way, less those that end in a {@link Mistakable} value. */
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

/** One list for all the calls with as many arguments as `Args`. Its last entry is a value or the names. */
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

export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The trailing object of named options. */
export type Named<Options, Required> = keyof Options extends never
  ? Record<string, never>
  : Flat<
      { [K in keyof Options as Exclude<K, Required>]?: Options[K] | undefined } & {
        [K in keyof Options & Required]: Defined<Options[K]>;
      } & NotAFunction<Options>
    >;

type Defined<T> = unknown extends T ? NonNullable<unknown> | null : Exclude<T, undefined>;

/** A function has a `name` and a `length`, so it could pass for options with those names. */
type NotAFunction<Options> = [keyof Options & ('name' | 'length')] extends [never]
  ? unknown
  : { apply?: never };

/**
 * Every way to pass the options, as a list of argument lists: all by name, then one more by position each.
 */
export type ArgumentLists<Options, Required, Positional, Passed extends unknown[] = []> = [
  [Required] extends [never]
    ? [...Passed, options?: Named<Options, never>]
    : [...Passed, options: Named<Options, Required>],
  ...(Positional extends readonly [infer Name extends keyof Options, ...infer Others]
    ? ArgumentLists<
        Omit<Options, Name>,
        Exclude<Required, Name>,
        Others,
        [...Passed, value: Name extends Required ? Defined<Options[Name]> : Options[Name] | undefined]
      >
    : []),
];

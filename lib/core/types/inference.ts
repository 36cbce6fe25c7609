import type { Flat, RestName } from './arguments.js';
import type { AnyFunction, Constructor } from './targets.js';

type TypeOf<Name, Schema, Otherwise = unknown> = Name extends keyof Schema ? Schema[Name] : Otherwise;

type Single<Positional extends readonly string[]> = Exclude<Positional[number], `...${string}`>;

/**
 * The options that a config declares in `defaults`, `required` and `positional`. An option has the type that
 * `types` gives it. Failing that, it has the type of its default, or else the one in the schema.
 */
export type Declared<
  Defaults,
  Required extends string,
  Positional extends readonly string[],
  Schema,
  Types,
  Rest extends string = Exclude<RestName<Positional>, keyof Defaults>,
> = Flat<
  Readonly<
    { [K in keyof Defaults]: TypeOf<K, Types, Defaults[K]> } & {
      [K in Exclude<Required, Rest>]: TypeOf<K, Types, TypeOf<K, Schema>>;
    } & { [K in Rest]: NonNullable<TypeOf<K, Types, TypeOf<K, Schema, unknown[]>>> } & {
      [K in Exclude<Single<Positional>, Required | keyof Defaults>]?: TypeOf<K, Types, TypeOf<K, Schema>>;
    }
  >
>;

/** The options as the author's function annotates them, plus the declared ones that it leaves out. */
export type Resolved<Annotated, FromConfig> = keyof FromConfig extends keyof Annotated
  ? Annotated
  : Flat<Annotated & Omit<FromConfig, keyof Annotated>>;

/**
 * Refuses an annotation with an option that the config doesn't declare, since a use that passed it would be
 * refused at run time. It asks for a property whose name says what to do.
 */
export type NoUndeclared<Annotated, FromConfig> = [Exclude<keyof Annotated, keyof FromConfig>] extends [never]
  ? unknown
  : {
      'declare this option in defaults, required or positional': Exclude<keyof Annotated, keyof FromConfig>;
    };

/**
 * Refuses `per: 'object'`, for the makers that keep no state. Where the config's type allows both values, as
 * `Config` itself does, the check is left to run time.
 */
export type NoState<Per> = [Per] extends ['object'] ? { readonly per?: 'member' } : unknown;

/** The default of `leadingFunction`: `'option'` if the first positional option's default is a function. */
export type DefaultLeading<Defaults, Positional extends readonly string[]> = Positional extends readonly [
  infer First extends keyof Defaults,
  ...unknown[],
]
  ? [Defaults[First]] extends [AnyFunction | Constructor]
    ? 'option'
    : 'target'
  : 'target';

/**
 * The type that a decorated function must have, given the author's type `F` for it. An author who writes
 * `...args: unknown[]` means that any parameters will do, and not that the function must accept every value.
 */
export type FitOf<F> = F extends (...args: infer Args) => infer Result
  ? unknown[] extends Args
    ? (...args: never) => Result
    : F
  : AnyFunction;

/**
 * Which methods of a decorated class must fit, given the config's `methods`. Types can't tell which methods a
 * filter function picks, so with one of those no method is checked.
 */
export type ClassFitWith<Methods, Otherwise> = undefined extends Methods
  ? Otherwise
  : [Methods] extends ['async']
    ? 'async'
    : unknown;

/**
 * Keeps tsc from inferring a maker's options from the place where its result goes. `NoInfer` would do that
 * too, but would then show in the decorator's type.
 */
export type Final<T> = T extends infer Result ? Result : never;

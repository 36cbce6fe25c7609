import type { Flat, RestName } from './arguments.js';
import type { AnyFunction, Constructor } from './targets.js';

type TypeOf<Name, Schema, Otherwise = unknown> = Name extends keyof Schema ? Schema[Name] : Otherwise;

type Single<Positional extends readonly string[]> = Exclude<Positional[number], `...${string}`>;

/** The options that a config declares. `types`, or else a schema, types those that have no default. */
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

/** The author's annotation, completed with the declared options that it leaves out. */
export type Resolved<Annotated, FromConfig> = keyof FromConfig extends keyof Annotated
  ? Annotated
  : Flat<Annotated & Omit<FromConfig, keyof Annotated>>;

export type NoUndeclared<Annotated, FromConfig> = [Exclude<keyof Annotated, keyof FromConfig>] extends [never]
  ? unknown
  : {
      'declare this option in defaults, required or positional': Exclude<keyof Annotated, keyof FromConfig>;
    };

/** Refuses a certain `per: 'object'`. A config that is only typed as a `Config` is left to the check at run time. */
export type NoState<Per> = [Per] extends ['object'] ? { readonly per?: 'member' } : unknown;

export type DefaultLeading<Defaults, Positional extends readonly string[]> = Positional extends readonly [
  infer First extends keyof Defaults,
  ...unknown[],
]
  ? [Defaults[First]] extends [AnyFunction | Constructor]
    ? 'option'
    : 'target'
  : 'target';

/** An author who writes `...args: unknown[]` means any arguments, not functions that take anything. */
export type FitOf<F> = F extends (...args: infer Args) => infer Result
  ? unknown[] extends Args
    ? (...args: never) => Result
    : F
  : AnyFunction;

/** Which methods of a class must fit, once `methods` has had its say. Types can't tell what a function picks. */
export type ClassFitWith<Methods, Otherwise> = undefined extends Methods
  ? Otherwise
  : [Methods] extends ['async']
    ? 'async'
    : unknown;

/** Keeps tsc from inferring options from where a maker's result goes. Unlike `NoInfer`, it leaves no trace. */
export type Final<T> = T extends infer Result ? Result : never;

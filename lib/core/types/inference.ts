import type { Flat } from './options.js';
import type { AnyFunction, Constructor } from './sites.js';

type FromSchema<Schema, Name> = Name extends keyof Schema ? Schema[Name] : unknown;

/** The options that a config declares. A schema lends its types to those that have no default. */
export type Declared<Defaults, Required extends string, Positional extends readonly string[], Schema> = Flat<
  Readonly<
    Defaults & { [K in Required]: FromSchema<Schema, K> } & {
      [K in Exclude<Positional[number], Required | keyof Defaults>]?: FromSchema<Schema, K>;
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

/** Keeps tsc from inferring options from where a maker's result goes. Unlike `NoInfer`, it leaves no trace. */
export type Final<T> = T extends infer Result ? Result : never;

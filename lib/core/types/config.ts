import type { SiteKind } from '../site.js';

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[] | undefined;
}

/**
 * The part of the Standard Schema interface that biwrap reads. zod and valibot schemas have it.
 *
 * @example
 * ```ts
 * const accepts = async (schema: StandardSchema, value: unknown) =>
 *   !(await schema['~standard'].validate(value)).issues;
 * ```
 */
export interface StandardSchema<Input = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
    readonly types?: { readonly input: Input } | undefined;
  };
}

/**
 * The second argument of every maker. Its type parameters are inferred.
 *
 * @example
 * ```ts
 * const config = { name: 'Roles', required: ['roles'], on: ['method'] } as const satisfies Config;
 * const Roles = marker(config);
 * ```
 */
export interface Config<
  Defaults = object,
  Required = string,
  Positional = readonly string[],
  On = SiteKind,
  OnClass = 'methods' | 'self',
  Leading = 'target' | 'option',
  Schema = unknown,
  Options = never,
> {
  /** Shown in errors, and the decorator's own `.name`. By default, the name of the author's function. */
  readonly name?: string;
  /** Option values. An option left out, or given as `undefined`, takes its default. */
  readonly defaults?: Defaults;
  /** The names of options that have no default and must be given. */
  readonly required?: readonly Required[];
  /** Option names, in the order in which they may be passed without a name. */
  readonly positional?: Positional;
  /** A function that throws, or a Standard Schema. It sees the resolved options at decoration. */
  readonly validate?: ((options: Options) => unknown) | StandardSchema<Schema>;
  /** The site kinds allowed. A wrapper's default is all but `parameter`; a marker's is all. */
  readonly on?: readonly On[];
  /** Whether a class stands for its own instance methods (a wrapper's default) or for itself (a marker's). */
  readonly onClass?: OnClass;
  /** What `f` is in `D(f)`: the target, unless the first positional option has a function as its default. */
  readonly leadingFunction?: Leading;
  /** The reflect-metadata key. By default, a symbol unique to this decorator. */
  readonly key?: string | symbol;
}

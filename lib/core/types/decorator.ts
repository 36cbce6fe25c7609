import type { Site } from '../site.js';
import type { ArgumentLists, Named } from './options.js';
import type {
  AnyFunction,
  LegacySites,
  MissingOption,
  Reach,
  StandardSites,
  When,
  WholeTargets,
  Wrappable,
} from './sites.js';

/**
 * One entry of `membersOf`.
 *
 * @example
 * ```ts
 * const names = (members: Member<object>[]) => members.map(({ site }) => site.name);
 * ```
 */
export interface Member<Options> {
  readonly site: Site;
  readonly options: Readonly<Options>;
}

/**
 * What `D(options)` returns: a decorator that waits for its target.
 *
 * @example
 * ```ts
 * const Role = marker({ defaults: { role: 'user' } });
 * export const Admin = Role({ role: 'admin' }); // an Applied
 * ```
 */
export type Applied<R extends Reach> = StandardSites<R, never, 'target'> &
  LegacySites<R, never, never> &
  WholeTargets<R, []>;

/**
 * What the makers return. Its type parameters are inferred.
 *
 * @example
 * ```ts
 * export const Role = marker({ defaults: { role: 'user' } }); // a Decorator
 * ```
 */
export type Decorator<
  Options,
  Required extends string,
  Positional extends readonly string[],
  Leading extends 'target' | 'option',
  R extends Reach,
> = {
  /** The reflect-metadata key under which each use stores its options. */
  readonly KEY: string | symbol;
  /** The options on a class, instance, function or member. With a class, an instance member goes before a static one. */
  readonly optionsOf: (target: object, key?: string | symbol) => Readonly<Options> | undefined;
  /** Each decorated member and parameter, inherited ones included, the nearest class winning. */
  readonly membersOf: (classOrInstance: object) => Member<Options>[];
  /** A decorator with other defaults that shares this one's `KEY`. */
  readonly with: <Name extends keyof Options = never>(
    options: Named<Options, never> & { readonly [K in Name]: unknown },
  ) => Decorator<Options, Exclude<Required, Name>, Positional, Leading, R>;
} & Recovery<R> &
  StandardSites<R, Required, Leading> &
  LegacySites<R, Required, Positional extends readonly [] ? never : unknown> &
  Calls<ArgumentLists<Options, Required, Positional>, Leading, R> &
  When<Required, (this: MissingOption<Required>) => Applied<R>>;

/** Never matches. After a mistake tsc goes on with the first signature's result, and this spares a second error. */
type Recovery<R extends Reach> = (options: never, ...rest: never[]) => Applied<R>;

/**
 * The calls that users write. tsc reports the last signature that takes as many arguments as were passed,
 * so for each count the one that ends in named options comes last.
 */
type Calls<Lists extends unknown[][], Leading, R extends Reach> = When<
  Leading & 'target',
  WholeTargets<R, Lists[number]>
> &
  Factories<Lists, R> &
  When<Leading & 'target', When<R['on'] & 'function', NamedAfterOne<Lists, R>>>;

type Factories<Lists, R extends Reach> = Lists extends [infer Shortest extends unknown[], ...infer Longer]
  ? Factories<Longer, R> & ((...options: Shortest) => Applied<R>)
  : unknown;

/** Accepts nothing new: it gives `D(fn, { typo })` as plain a message as `D(value, { typo })`. */
type NamedAfterOne<Lists extends unknown[][], R extends Reach> = <
  First extends
    | Wrappable<R['fit']>
    | (Lists extends [unknown, [infer Value, ...unknown[]], ...unknown[]] ? Value : never),
>(
  first: First,
  options: First extends AnyFunction ? Lists[0][0] : Lists[1][1],
) => First extends AnyFunction ? First : Applied<R>;

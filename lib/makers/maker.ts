import type { Aspect, Call } from '../core/call.js';
import type { Observer } from '../core/results/outcome.js';
import type { Site, SiteKind } from '../core/site.js';
import type { Config } from '../core/types/config.js';
import type { Decorator } from '../core/types/decorator.js';
import type {
  Declared,
  DefaultLeading,
  Final,
  FitOf,
  NoUndeclared,
  Resolved,
} from '../core/types/inference.js';

/**
 * The type of `fn` when the author leaves it unannotated.
 *
 * @example
 * ```ts
 * const Twice = biwrap((fn: Wrapped) => function (...args) {
 *   fn.apply(this, args);
 *   return fn.apply(this, args);
 * });
 * ```
 */
// Taken from a method, whose parameters are bivariant, so that a replacement may annotate its own.
export type Wrapped = { fn(this: unknown, ...args: unknown[]): unknown }['fn'];

type Extendable = { new (...args: unknown[]): object };

/** What the author writes, for each maker that wraps. */
interface Bodies<Options, F, C> {
  around: (call: C, options: Options) => unknown;
  observe: (call: C, options: Options) => Observer | undefined | void;
  aspect: new () => Aspect<Options, C>;
  injected: new (...services: never) => Aspect<Options, C>;
  biwrap: (fn: F, options: Options, site: Site) => NoInfer<Replacement<F>> | undefined | void;
}

type Replacement<F> = [F] extends [Wrapped & Extendable] ? Wrapped | (new (...args: never) => object) : F;

/**
 * The signature that the wrapping makers share: the author's function, then the config.
 *
 * @example
 * ```ts
 * const make: Maker<'biwrap'> = biwrap;
 * ```
 */
export type Maker<Kind extends keyof Bodies<never, never, never>, Sites extends SiteKind = SiteKind> = <
  Defaults extends object = Record<never, never>,
  Required extends string = never,
  const Positional extends readonly string[] = [],
  On extends Sites = Exclude<Sites, 'parameter'>,
  OnClass extends 'methods' | (Kind extends 'biwrap' ? 'self' : never) = 'methods',
  Leading extends 'target' | 'option' = DefaultLeading<Defaults, Positional>,
  Schema = unknown,
  Options = Declared<Defaults, Required, Positional, Schema>,
  F = OnClass extends 'self' ? Wrapped & Extendable : Wrapped,
  C = Call,
>(
  body: Bodies<Options, F, C>[Kind] &
    NoInfer<NoUndeclared<Options, Declared<Defaults, Required, Positional, Schema>>>,
  config?: Config<
    Defaults & NoInfer<Partial<Options>>,
    Required,
    Positional,
    On,
    OnClass,
    Leading,
    Schema,
    Options
  >,
) => Final<
  Decorator<
    Resolved<Options, Declared<Defaults, Required, Positional, Schema>>,
    Required,
    Positional,
    Leading,
    {
      on: On;
      fit: FitOf<
        C extends Call<infer Args, infer Result> ? (Kind extends 'biwrap' ? F : (...args: Args) => Result) : F
      >;
      classFit: OnClass extends 'methods' ? 'methods' : F extends Wrapped & Extendable ? unknown : F;
    }
  >
>;

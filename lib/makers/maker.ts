import type { Aspect, Call } from '../core/call.js';
import type { Site, SiteKind } from '../core/site.js';
import type {
  ClassFitWith,
  Declared,
  DefaultLeading,
  Final,
  FitOf,
  NoState,
  NoUndeclared,
  Resolved,
} from '../core/types/inference.js';
import type { Config, Half, MethodFilter } from '../core/types/maker-config.js';
import type { Decorator } from '../core/types/signatures.js';
import type { AnyFunction, UntypedDecorator } from '../core/types/targets.js';
import type { Callbacks } from '../results/observer.js';

/** The type of `fn` when the author leaves it unannotated. */
// It is taken from a method, since tsc compares a method's parameters both ways. So the function that an
// author returns in its place may annotate narrower parameters.
export type Wrapped = { fn(this: unknown, ...args: unknown[]): unknown }['fn'];

type Extendable = { new (...args: unknown[]): object };

/** What `compose` accepts as a part. `false` stands for a part that a condition leaves out. */
type Part = AnyFunction | UntypedDecorator | false;

/**
 * The first argument of each maker. `F` is the function to wrap, `C` is the `Call`, and `State` is what
 * `stateOf` gives. The sentence under `aspect` is there to show in the error for a class that needs
 * injection.
 */
interface Bodies<Options, F, C, State> {
  around: (call: C, options: Options) => unknown;
  observe: (call: C, options: Options) => Callbacks | undefined | void;
  aspect:
    | 'for injection, take aspect from biwrap/nestjs, biwrap/angular or biwrap/inversify; without reflect-metadata, from biwrap/lite/angular'
    | (new () => Aspect<Options, C> & State);
  injected: new (...services: never) => Aspect<Options, C>;
  biwrap: (fn: F, options: Options, site: Site) => (NoInfer<Replacement<F>> & State) | undefined | void;
  compose: (options: Options, site: Site) => Part | readonly (Part | undefined)[];
}

/**
 * What a `biwrap` wrapper may return. An unannotated `fn` under `onClass: 'self'` may be a function or a
 * class, so either may replace it.
 */
type Replacement<F> = [F] extends [Wrapped & Extendable] ? Wrapped | (new (...args: never) => object) : F;

/**
 * The members that only some decorators have: `connect` with injection, and `stateOf` with `per: 'object'`.
 */
type Extras<Kind, Per, State, Options, C> = Kind extends 'injected'
  ? {
      /** Gives an object its aspect by hand, as for a unit test or `useFactory`, and returns the object. */
      readonly connect: <Target extends object>(object: Target, aspect: Aspect<Options, C>) => Target;
    }
  : [Per] extends ['object']
    ? {
        /**
         * Gives the replacement or aspect that an object has for a member, or `undefined` before its first
         * call.
         */
        readonly stateOf: (object: object, key?: string | symbol) => State | undefined;
      }
    : unknown;

/**
 * The signature of every maker but `marker`. It takes the author's function or class, and then the config.
 * tsc infers all its type parameters from those two.
 */
export type Maker<
  Kind extends keyof Bodies<never, never, never, never>,
  Sites extends SiteKind = SiteKind,
> = <
  Defaults extends object = Record<never, never>,
  Required extends string = never,
  const Positional extends readonly string[] = [],
  On extends Sites = Kind extends 'compose' ? Sites : Exclude<Sites, 'parameter'>,
  OnClass extends 'methods' | (Kind extends 'biwrap' | 'compose' ? 'self' : never) = 'methods',
  Leading extends 'target' | 'option' = DefaultLeading<Defaults, Positional>,
  Schema = unknown,
  Types extends object = Record<never, never>,
  Options = Declared<Defaults, Required, Positional, Schema, Types>,
  F = OnClass extends 'self' ? Wrapped & Extendable : Wrapped,
  C = Call,
  Naming extends boolean = true,
  Methods extends MethodFilter | undefined = MethodFilter | undefined,
  Pair extends Half | undefined = undefined,
  Per extends 'member' | 'object' = 'member',
  State = unknown,
>(
  body: Bodies<Options, F, C, [Per] extends ['object'] ? State : unknown>[Kind] &
    NoInfer<NoUndeclared<Options & Types, Declared<Defaults, Required, Positional, Schema, Types>>>,
  config?: Config<
    Defaults & NoInfer<Partial<Options>>,
    Required,
    Positional,
    On,
    OnClass,
    Leading,
    Schema,
    Options,
    Types,
    Naming,
    Methods,
    Pair,
    Per
  > &
    NoInfer<Kind extends 'biwrap' | 'aspect' ? unknown : NoState<Per>>,
) => Final<
  Decorator<
    Resolved<Options, Declared<Defaults, Required, Positional, Schema, Types>>,
    Required,
    Positional,
    Leading,
    Kind extends 'compose'
      ? { on: On; fit: unknown; classFit: unknown }
      : {
          // A decorator that asks for a certain `self` can't go on a plain function, which has no class.
          on: unknown extends SelfOf<C> ? On : Exclude<On, 'function'>;
          fit: FitOf<
            C extends Call<infer Args, infer Result>
              ? Kind extends 'biwrap'
                ? F
                : (...args: Args) => Result
              : F
          >;
          classFit: OnClass extends 'methods'
            ? ClassFitWith<Methods, 'methods'>
            : F extends Wrapped & Extendable
              ? unknown
              : F;
          self: SelfOf<C>;
          pair: Pair;
        },
    boolean extends Naming ? true : Naming,
    Extras<Kind, Per, State, Options, C>
  >
>;

type SelfOf<C> = C extends { self: infer Self } ? Self : unknown;

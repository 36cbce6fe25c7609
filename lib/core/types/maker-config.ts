import type { StandardSchema } from '../../checks/schema.js';
import type { Site, SiteKind } from '../site.js';

/** Which of a class's methods a decorator on the class applies to. */
export type MethodFilter = 'async' | ((fn: (...args: never) => unknown, site: Site) => boolean);

export type Half = 'getter' | 'setter' | 'both';

/** The second argument of `D.with`, and part of every maker's config. */
export type Adjustments<Methods = MethodFilter, Pair = Half> = {
  /** Shown in errors, and the decorator's own `.name`. By default, the name of the author's function. */
  readonly name?: string;
  /**
   * On a class, only these methods are decorated. `'async'` picks those that are written with `async`, or
   * whose emitted return type is `Promise`.
   */
  readonly methods?: Methods;
  /** On a class, its inherited methods are decorated too. The base class doesn't change. */
  readonly inherited?: boolean;
  /**
   * Which half of a getter and setter pair is wrapped. By default it is the getter, unless `on` has `setter`
   * and not `getter`.
   */
  readonly pair?: Pair;
};

/** The second argument of every maker. Its type parameters are inferred. */
export interface Config<
  Defaults = object,
  Required = string,
  Positional = readonly string[],
  On = SiteKind,
  OnClass = 'methods' | 'self',
  Leading = 'target' | 'option',
  Schema = unknown,
  Options = never,
  Types = object,
  Naming = boolean,
  Methods = MethodFilter,
  Pair = Half,
  Per = 'member' | 'object',
> extends Adjustments<Methods, Pair> {
  /** Option values. An option left out, or given as `undefined`, takes its default. */
  readonly defaults?: Defaults;
  /** The names of options that have no default and must be given. */
  readonly required?: readonly Required[];
  /**
   * Option names, in the order in which they may be passed without a name. A last `'...name'` takes the rest.
   */
  readonly positional?: Positional;
  /** `false` makes every argument positional, so that a plain object is a value. */
  readonly named?: Naming;
  /** The types of options that have no default: `{} as { roles: string[] }`. Ignored at run time. */
  readonly types?: Types;
  /** A function that throws, or a Standard Schema. It sees the resolved options at decoration. */
  readonly validate?: ((options: Options) => unknown) | StandardSchema<Schema>;
  /**
   * The kinds of site that are allowed. By default a wrapper may stand on all but a parameter, and any other
   * decorator on all.
   */
  readonly on?: readonly On[];
  /**
   * Whether a use on a class applies to its instance methods, which is a wrapper's default, or to the class
   * itself, which is the default of any other decorator.
   */
  readonly onClass?: OnClass;
  /**
   * Whether a `biwrap` wrapper runs, or an `aspect` is made, once for each member, or once for each member of
   * each object.
   */
  readonly per?: Per;
  /**
   * Whether `f` in `D(f)` is the target or an option. By default it is the target, unless the first
   * positional option has a function as its default.
   */
  readonly leadingFunction?: Leading;
  /** The reflect-metadata key. By default, a symbol unique to this decorator. */
  readonly key?: string | symbol;
}

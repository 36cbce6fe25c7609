import type { StandardSchema } from '../../checks/schema.js';
import type { Site, SiteKind } from '../site.js';

/** Which of a class's methods a decorator on the class applies to. */
export type MethodFilter = 'async' | ((fn: (...args: never) => unknown, site: Site) => boolean);

export type Half = 'getter' | 'setter' | 'both';

/** The second argument of `D.with`, and part of every maker's config. */
export type Adjustments<Methods = MethodFilter, Pair = Half> = {
  /** Shown in errors, and the decorator's own `.name`. By default, the name of the author's function. */
  readonly name?: string;
  /** On a class, only these methods. `'async'` is those written `async` or emitted as returning `Promise`. */
  readonly methods?: Methods;
  /** On a class, its inherited methods too. The base class doesn't change. */
  readonly inherited?: boolean;
  /** Which half of a getter and setter pair is wrapped. By default the getter, unless `on` has only `setter`. */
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
  /** Option names, in the order in which they may be passed without a name. A last `'...name'` takes the rest. */
  readonly positional?: Positional;
  /** `false` makes every argument positional, so that a plain object is a value. */
  readonly named?: Naming;
  /** The types of options that have no default: `{} as { roles: string[] }`. Ignored at run time. */
  readonly types?: Types;
  /** A function that throws, or a Standard Schema. It sees the resolved options at decoration. */
  readonly validate?: ((options: Options) => unknown) | StandardSchema<Schema>;
  /** The site kinds allowed. A wrapper's default is all but `parameter`; any other's is all. */
  readonly on?: readonly On[];
  /** Whether a class stands for its instance methods (a wrapper's default) or for itself (any other's). */
  readonly onClass?: OnClass;
  /** Whether a `biwrap` wrapper runs, or an `aspect` is made, once for each member or for each object too. */
  readonly per?: Per;
  /** What `f` is in `D(f)`: the target, unless the first positional option has a function as its default. */
  readonly leadingFunction?: Leading;
  /** The reflect-metadata key. By default, a symbol unique to this decorator. */
  readonly key?: string | symbol;
}

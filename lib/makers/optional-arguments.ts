import { type Fn, isFunction } from '../checks/values.js';
import { allRules, readByRules } from '../core/config.js';
import { refusal } from '../core/errors.js';
import { withOptionalParentheses } from '../core/optional-parentheses.js';
import { placementOf } from '../core/protocols/choose.js';
import type { Class } from '../core/site.js';
import type { Primitive } from '../core/types/arguments.js';
import type { Config } from '../core/types/maker-config.js';
import type { AnyFunction, Constructor, Unless, UntypedDecorator } from '../core/types/targets.js';

/** What {@link optionalArguments} returns: the factory, and also the decorator that it makes. */
export type OptionalArguments<Factory extends AnyFunction, Leading = 'target'> = Unless<
  // After a mistake tsc goes on with the first signature's result. So the factory comes first, provided that
  // its first parameter is a primitive or an array, which no compiler's call starts with.
  Exclude<Parameters<Factory>[0], Primitive | readonly unknown[]>,
  Factory
> &
  (Factory extends () => unknown ? IfUntyped<Factory, BeforeDirect, unknown> : unknown) &
  (Leading extends 'target' ? Direct<MadeBy<Factory>, DirectArguments<Factory>> : unknown) &
  (Factory extends () => unknown
    ? // A factory that needs no argument also works bare. Of the factory and its decorator, the one with the
      // narrower signature goes first, or the other would take its calls.
      GoesFirst<MadeBy<Factory>, Parameters<Factory>[0], Leading> extends true
      ? MadeBy<Factory> & Factory
      : Factory & NotBareOnClass<MadeBy<Factory>, Leading> & Bare<MadeBy<Factory>>
    : Factory) &
  // The factory's signature comes once more, because tsc reports the last one in an error. It is generic
  // here, since tsc drops a signature that is identical to an earlier one.
  (<Args extends Parameters<Factory>>(...args: Args) => ReturnType<Factory>);

/**
 * Picks `Then` for a factory whose decorator is typed as `Function`, which has no call signature to offer.
 */
type IfUntyped<Factory extends AnyFunction, Then, Otherwise> = [ReturnType<Factory>] extends [AnyFunction]
  ? Otherwise
  : [ReturnType<Factory>] extends [Class]
    ? Then
    : Otherwise;

/** The decorator that the factory makes. */
type MadeBy<Factory extends AnyFunction> = IfUntyped<Factory, OnAnySite, ReturnType<Factory>>;

/**
 * The signatures that stand in for `Function`. The one for a class is last, since `Direct` reads that one.
 */
type OnAnySite = {
  (target: object, key: PropertyKey, descriptor?: PropertyDescriptor): void;
  (target: object, key: PropertyKey | undefined, index: number): void;
  (value: unknown, context: DecoratorContext): void;
  (target: Class): void;
};

/**
 * A compiler's calls on a member that start with a class or function. `Direct` would take them for its own.
 */
type BeforeDirect = {
  (target: Constructor, key: PropertyKey, descriptor: PropertyDescriptor): void;
  <Holder extends Constructor>(target: Holder, key: keyof Holder): void;
  (value: unknown, context: ClassMemberDecoratorContext): void;
};

type ForClasses = (target: never) => unknown;

/**
 * Whether the decorator's signature must come before the factory's. It must if the factory takes any object,
 * since that would match a compiler's call too. But under `leadingFunction: 'option'` a lone class is meant
 * for the factory, so a class decorator stays behind it.
 */
type GoesFirst<Made, FirstParameter, Leading> = object extends FirstParameter
  ? [Leading, Made] extends ['option', ForClasses]
    ? false
    : true
  : false;

type NotBareOnClass<Made, Leading> = [Leading, Made] extends ['option', ForClasses]
  ? (target: Class, context?: ClassDecoratorContext) => ['on a class, add parentheses']
  : unknown;

/**
 * The decorator's signature for a bare use. One that takes any arguments would also take a wrong argument
 * that was meant for the factory, so its first parameter is narrowed to what a compiler passes.
 */
type Bare<Made> = Made extends (...site: infer Site) => infer Result
  ? unknown[] extends Site
    ? (target: object | undefined, ...site: unknown[]) => Result
    : Made
  : Made;

/**
 * Any decorator. The intersection keeps tsc from using this signature as the context of an inline factory's
 * result, where it would fix the type parameters of a generic decorator.
 */
type AnyDecorator = AnyFunction & { readonly name?: string };

/** The signature of `D(fn, ...args)`, for a factory whose decorator takes a function or class by itself. */
type Direct<Made, Args extends unknown[]> = Made extends ForClasses
  ? <Target extends Parameters<Made>[0] & (AnyFunction | Constructor)>(
      target: Target,
      ...args: Args
    ) => Target
  : unknown;

/** `Parameters` sees only the last overload, so it misses an earlier one that takes nothing. */
type DirectArguments<Factory extends AnyFunction> =
  Parameters<Factory> | (Factory extends () => unknown ? IfUntyped<Factory, [], never> : never);

/** The properties that functions have of themselves, which are not copied from the factory. */
const OF_ANY_FUNCTION: readonly PropertyKey[] = ['name', 'length', 'prototype', 'arguments', 'caller'];

/**
 * Adopts an existing decorator factory, so that it also works without parentheses. Arguments pass through
 * untouched, nothing is stored, and the factory's own properties, such as `KEY`, are kept.
 *
 * @example
 * ```ts
 * const Tag = optionalArguments((tag: string = 'none'): MethodDecorator => Reflect.metadata('tag', tag));
 *
 * class Files {@Tag list() {}}
 * class Disks {@Tag('slow') scan() {}}
 * ```
 */
export function optionalArguments<
  Factory extends (...args: never) => AnyDecorator | UntypedDecorator,
  Leading extends 'target' | 'option' = 'target',
>(
  factory: Factory,
  config?: Pick<Config, 'name'> & { readonly leadingFunction?: Leading },
): OptionalArguments<Factory, Leading> {
  const rules = allRules();
  const { name, leadingFunction = 'target' } = readByRules(factory, config, {
    name: rules.name,
    leadingFunction: rules.leadingFunction,
  });
  const adopted = withOptionalParentheses({ name, leadingFunction }, (given, form, args) => {
    const decorator = (factory as AnyFunction as Fn)(...given);
    if (!isFunction(decorator)) {
      throw refusal(
        'INVALID_WRAPPER',
        `the factory returned ${typeof decorator}. Return a decorator.`,
        { name },
        placementOf(form, args, { on: [] }).sites[0],
      );
    }
    // To a compiler, nothing means "keep the target"; a direct caller needs the target itself.
    return decorator(...args) ?? (form === 'target' ? args[0] : undefined);
  });
  for (const key of Reflect.ownKeys(factory)) {
    if (!OF_ANY_FUNCTION.includes(key)) {
      Object.defineProperty(adopted, key, Object.getOwnPropertyDescriptor(factory, key)!);
    }
  }
  return adopted as never;
}

import { type Fn, isFunction } from '../checks/values.js';
import { readConfig } from '../core/config.js';
import { refusal } from '../core/errors.js';
import { withOptionalParentheses } from '../core/optional-parentheses.js';
import { placementOf } from '../core/protocols/choose.js';
import type { Class } from '../core/site.js';
import type { Config } from '../core/types/maker-config.js';
import type { AnyFunction, Constructor } from '../core/types/targets.js';

/** What {@link optionalArguments} returns: the factory, and also the decorator that it makes. */
export type OptionalArguments<Factory extends AnyFunction, Leading = 'target'> = (Leading extends 'target'
  ? Direct<ReturnType<Factory>, Parameters<Factory>>
  : unknown) &
  (Factory extends () => unknown
    ? // The narrower signature goes first, or the other would take its calls.
      GoesFirst<ReturnType<Factory>, Parameters<Factory>[0], Leading> extends true
      ? ReturnType<Factory> & Factory
      : Factory &
          (Leading extends 'option' ? NotBareOnClass : unknown) &
          ReturnType<Factory> &
          // Once more, because tsc reports the last signature.
          ((...args: Parameters<Factory>) => ReturnType<Factory>)
    : Factory);

/** A factory that takes any object takes a compiler's call too. A class alone may be meant for it, though. */
type GoesFirst<Made, FirstParameter, Leading> = object extends FirstParameter
  ? [Leading, Made] extends ['option', (target: never) => unknown]
    ? false
    : true
  : false;

type NotBareOnClass = (target: Class) => ['on a class, add parentheses'];

/** `D(fn, ...args)`, where the factory's decorators take a function or class alone. */
type Direct<Made, Args extends unknown[]> = Made extends (target: never) => unknown
  ? <Target extends Parameters<Made>[0] & (AnyFunction | Constructor)>(
      target: Target,
      ...args: Args
    ) => Target
  : unknown;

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
  Factory extends (...args: never) => AnyFunction,
  Leading extends 'target' | 'option' = 'target',
>(
  factory: Factory,
  config?: Pick<Config, 'name'> & { readonly leadingFunction?: Leading },
): OptionalArguments<Factory, Leading> {
  const { name, leadingFunction = 'target' } = readConfig(factory, config, ['name', 'leadingFunction']);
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

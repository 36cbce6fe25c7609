import { readConfig } from '../core/definition.js';
import { withOptionalParentheses } from '../core/dispatch.js';
import { refusal } from '../core/errors.js';
import type { Class } from '../core/site.js';
import { placementOf } from '../core/sites/adapters.js';
import type { Config } from '../core/types/config.js';
import type { AnyFunction, Constructor } from '../core/types/sites.js';
import { type Fn, isFunction } from '../core/values.js';

/**
 * What {@link optionalArguments} returns: the factory, and also the decorator that it makes.
 *
 * @example
 * ```ts
 * declare const Tag: (tag?: string) => MethodDecorator;
 * const BareTag: OptionalArguments<typeof Tag> = optionalArguments(Tag);
 * ```
 */
export type OptionalArguments<Factory extends AnyFunction, Leading = 'target'> = (Leading extends 'target'
  ? Direct<ReturnType<Factory>, Parameters<Factory>>
  : unknown) &
  (Factory extends () => unknown
    ? // The narrower signature goes first, or the other would take its calls.
      [object, Leading] extends [Parameters<Factory>[0], 'target']
      ? ReturnType<Factory> & Factory
      : Factory & (Leading extends 'option' ? NotBareOnClass : unknown) & ReturnType<Factory>
    : Factory);

type NotBareOnClass = (target: Class) => ['on a class, add parentheses'];

/** `D(fn, ...args)`, where the factory's decorators take a function or class alone. */
type Direct<Made, Args extends unknown[]> = Made extends (target: never) => unknown
  ? <Target extends Parameters<Made>[0] & (AnyFunction | Constructor)>(
      target: Target,
      ...args: Args
    ) => Target
  : unknown;

/**
 * Adopts an existing decorator factory, so that it also works without parentheses. Arguments pass through
 * untouched, and nothing is stored.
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
  return withOptionalParentheses({ name, leadingFunction }, (given, form, args) => {
    const decorator = (factory as AnyFunction as Fn)(...given);
    if (!isFunction(decorator)) {
      throw refusal(
        'INVALID_WRAPPER',
        `the factory returned ${typeof decorator}. Return a decorator.`,
        { name },
        placementOf(form, args).site,
      );
    }
    // To a compiler, nothing means "keep the target"; a direct caller needs the target itself.
    return decorator(...args) ?? (form === 'target' ? args[0] : undefined);
  }) as never;
}

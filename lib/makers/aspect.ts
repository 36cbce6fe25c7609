import { type Aspect, callOf } from '../core/call.js';
import { readConfig } from '../core/definition.js';
import { refusal } from '../core/errors.js';
import type { Site } from '../core/site.js';
import { isFunction, type Options } from '../core/values.js';
import type { Maker } from './maker.js';
import { createPerCallDecorator } from './per-call.js';

/**
 * Makes a decorator from a class with an `around` method. Each decorated member gets its own instance, which
 * all objects of the decorated class share. For injected services, import `aspect` from a framework's entry point.
 *
 * @example
 * ```ts
 * const Counted = aspect(class {
 *   calls = 0;
 *   around(call: Call) {
 *     console.log(++this.calls);
 *     return call.proceed();
 *   }
 * });
 *
 * class Users {@Counted load() {}}
 * ```
 */
export const aspect: Maker<'aspect'> = (body: unknown, config?: unknown) => {
  const AspectClass = body as new () => Aspect<Options>;
  const settings = readConfig(body, config);
  if (!AspectClass.prototype)
    throw refusal('INVALID_CONFIG', 'pass a class first. For a function, use around.', settings);

  // A field is wrapped anew for each object, but it is one member.
  const instances = new WeakMap<Site, Aspect<Options>>();
  return createPerCallDecorator(settings, (fn, options, site) => {
    const instance = instances.get(site) ?? new AspectClass();
    if (!isFunction(instance.around)) {
      throw refusal(
        'INVALID_CONFIG',
        'the aspect class has no around(call, options) method. Add one.',
        settings,
        site,
      );
    }
    instances.set(site, instance);
    return function (this: unknown, ...args: unknown[]): unknown {
      return instance.around(callOf(fn, this, args, site), options);
    };
  });
};

import { type Fn, isFunction, propertyOf } from '../checks/values.js';
import { type Aspect, callOf } from '../core/call.js';
import { type Options, readConfig } from '../core/config.js';
import type { RawWrapper } from '../core/definition.js';
import { failCall } from '../core/emitted-types.js';
import { BiwrapError, refusal } from '../core/errors.js';
import { PER_OBJECT } from '../core/per-object.js';
import type { Site } from '../core/site.js';
import { getOrCreate } from '../platform/get-or-create.js';
import type { Maker } from './maker.js';
import { createPerCallDecorator } from './per-call.js';

/**
 * Makes a decorator from a class with an `around` method. Each decorated member gets its own instance, which
 * all objects share unless the config says `per: 'object'`. For injected services, import `aspect` from a
 * framework's entry point.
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
  const checked = readConfig(body, config);
  if (!AspectClass.prototype)
    throw refusal('INVALID_CONFIG', 'pass a class first. For a function, use around.', checked);

  // A field is wrapped anew for each object, but it is one member, so its aspect is kept by its site.
  const ofMember = new WeakMap<Site, Aspect<Options>>();
  const ofReplacement = new WeakMap<Fn, Aspect<Options>>();
  const wrapper: RawWrapper = (fn, options, site) => {
    const create = (): Aspect<Options> => construct(AspectClass, checked.name, site);
    // An object's own aspect is made inside its first call, so that a constructor that fails can be a
    // rejection.
    let instance = checked.per === 'object' ? undefined : getOrCreate(ofMember, site, create);
    return function replacement(...args) {
      try {
        instance ??= getOrCreate(ofReplacement, replacement, create);
      } catch (error) {
        return failCall(fn, site, error);
      }
      return instance.around(callOf(fn, this, args, site), options);
    };
  };
  return createPerCallDecorator(checked, wrapper, {
    perObject: PER_OBJECT,
    stateIn: (replacement) => ofReplacement.get(replacement),
  });
};

/** NG0203, which Angular's `inject` throws when no injector is at work. */
const ANGULAR_NO_CONTEXT = -203;

function construct(Class: new () => Aspect<Options>, decorator: string, site: Site): Aspect<Options> {
  try {
    const instance = new Class();
    if (isFunction(instance.around)) return instance;
  } catch (cause) {
    if (propertyOf(cause, 'code') !== ANGULAR_NO_CONTEXT) throw cause;
    const fix = 'Import aspect from "biwrap/lite/angular" or "biwrap/angular".';
    const problem = `the aspect needs injected services. ${fix} ${String(cause)}`;
    throw new BiwrapError('NOT_INJECTED', problem, { decorator, site, cause });
  }
  const problem = 'the aspect class has no around(call, options) method. Add one.';
  throw new BiwrapError('INVALID_CONFIG', problem, { decorator, site });
}

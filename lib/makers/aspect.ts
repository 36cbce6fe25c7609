import { type Fn, isFunction, propertyOf } from '../checks/values.js';
import { type Aspect, callOf } from '../core/call.js';
import { type Options, readConfig } from '../core/config.js';
import type { RawWrapper } from '../core/definition.js';
import { BiwrapError, refusal } from '../core/errors.js';
import { PER_OBJECT } from '../core/per-object.js';
import type { Site } from '../core/site.js';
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

  // A field is wrapped anew for each object, but it is one member.
  const ofMember = new WeakMap<Site, Aspect<Options>>();
  const ofReplacement = new WeakMap<Fn, Aspect<Options>>();
  const wrapper: RawWrapper = (fn, options, site) => {
    const instance = ofMember.get(site) ?? construct(AspectClass, checked.name, site);
    if (!isFunction(instance.around)) {
      const problem = 'the aspect class has no around(call, options) method. Add one.';
      throw refusal('INVALID_CONFIG', problem, checked, site);
    }
    const replacement: Fn = function (...args) {
      return instance.around(callOf(fn, this, args, site), options);
    };
    if (checked.per === 'object') ofReplacement.set(replacement, instance);
    else ofMember.set(site, instance);
    return replacement;
  };
  return createPerCallDecorator(checked, wrapper, {
    perObject: PER_OBJECT,
    stateIn: (replacement) => ofReplacement.get(replacement),
  });
};

/** NG0203, which Angular's `inject` throws when no injector is at work. */
const ANGULAR_NO_CONTEXT = -203;

function construct<Instance>(Class: new () => Instance, decorator: string, site: Site): Instance {
  try {
    return new Class();
  } catch (cause) {
    if (propertyOf(cause, 'code') !== ANGULAR_NO_CONTEXT) throw cause;
    const fix = 'Import aspect from "biwrap/lite/angular" or "biwrap/angular".';
    const problem = `the aspect needs injected services. ${fix} ${String(cause)}`;
    throw new BiwrapError('NOT_INJECTED', problem, { decorator, site, cause });
  }
}

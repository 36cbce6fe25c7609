import { type Fn, isFunction } from '../checks/values.js';
import { type Aspect, callOf } from '../core/call.js';
import { type Options, readConfig } from '../core/config.js';
import type { RawWrapper } from '../core/definition.js';
import { refusal } from '../core/errors.js';
import { PER_OBJECT } from '../core/per-object.js';
import type { Site } from '../core/site.js';
import type { Maker } from './maker.js';
import { construct, explaining } from './missing-services.js';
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
    const blame = { decorator: checked.name, site };
    const instance = ofMember.get(site) ?? construct(AspectClass, blame);
    if (!isFunction(instance.around)) {
      const problem = 'the aspect class has no around(call, options) method. Add one.';
      throw refusal('INVALID_CONFIG', problem, checked, site);
    }
    const advise: Fn = function (...args) {
      return instance.around(callOf(fn, this, args, site), options);
    };
    const replacement = explaining(advise, instance, blame);
    if (checked.per === 'object') ofReplacement.set(replacement, instance);
    else ofMember.set(site, instance);
    return replacement;
  };
  return createPerCallDecorator(checked, wrapper, {
    perObject: PER_OBJECT,
    stateIn: (replacement) => ofReplacement.get(replacement),
  });
};

import { propertyOf } from '../checks/values.js';
import { failCall } from '../core/emitted-types.js';
import {
  around,
  type Aspect,
  biwrap,
  BiwrapError,
  type BiwrapErrorCode,
  type Config,
  type Site,
} from '../lite.js';
import { type AspectClass, aspectOf, giveAspect, slotFor } from './aspect-slot.js';

/** What differs between containers. */
export interface Injection {
  /** Has the container put an instance of the aspect in its slot. Returns the obstacle, if there is one. */
  request(site: Site, AspectClass: AspectClass): string | undefined;
  /** How to make the container do that for an object that lacks one. */
  fix(): string;
}

/**
 * Makes a decorator from an aspect class that a container constructs. The container leaves the aspect on each
 * object that it makes, and each call looks there. That is why scopes and overrides hold, and why no
 * container is global.
 */
export function injectedAspect(body: unknown, config: unknown, { request, fix }: Injection): never {
  // `around` checks the config as it does for every per-call decorator, and settles the name.
  const { name } = around(body as () => unknown, config as undefined);
  const AspectClass = body as AspectClass;
  const slot = slotFor(AspectClass);
  const refuse = (code: BiwrapErrorCode, problem: string, site?: Site): BiwrapError =>
    new BiwrapError(code, problem, { decorator: name, site });

  if (typeof propertyOf(AspectClass.prototype, 'around') !== 'function') {
    throw refuse('INVALID_CONFIG', 'pass a class with an around(call, options) method on its prototype.');
  }

  const decorator = biwrap(
    (fn, options, site) => {
      const obstacle =
        site.static || site.kind === 'function'
          ? 'an injected aspect needs an object that a container made. Use an instance method, or aspect from "biwrap".'
          : request(site, AspectClass);
      if (obstacle) throw refuse('UNSUPPORTED_SITE', obstacle, site);

      return function (...args) {
        const instance = aspectOf(this, slot);
        if (typeof instance?.around !== 'function') {
          const problem = instance
            ? `this object's ${AspectClass.name} has no around method. If it is a mock, give it { around: (call) => call.proceed() }.`
            : `this object has no ${AspectClass.name}. ${fix()} In a test or a factory, use ${name}.connect(object, aspect).`;
          return failCall(fn, site, refuse('NOT_INJECTED', problem, site));
        }
        const proceed = (given: readonly unknown[] = args): unknown => Reflect.apply(fn, this, given);
        return instance.around({ self: this, args, site, proceed }, options);
      };
    },
    { ...(config as Pick<Config, 'name'>), name },
  );

  const connect = (object: object, aspect: Aspect): object => {
    // A class in the object's place would get an aspect that none of its objects has.
    if (typeof object !== 'object' || !object || typeof aspect?.around !== 'function') {
      throw refuse('INVALID_OPTION', 'connect takes an object, then anything with around(call, options).');
    }
    giveAspect(object, slot, aspect);
    return object;
  };
  return Object.assign(decorator, { connect }) as never;
}

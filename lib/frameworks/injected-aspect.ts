import {
  around,
  type Aspect,
  biwrap,
  BiwrapError,
  type BiwrapErrorCode,
  type Config,
  type Site,
} from '../index.js';

export type AspectClass = new (...services: never) => Aspect;

/** What differs between containers. */
export interface Injection {
  /** Has the container put an instance of the aspect in its slot. Returns the obstacle, if there is one. */
  request?(site: Site, AspectClass: AspectClass): string | undefined;
  /** How to make the container do that for an object that lacks one. */
  readonly fix: string;
}

const slots = new WeakMap<AspectClass, symbol>();

/** The property that holds an object's instance of the aspect. A symbol keeps it out of `JSON.stringify`. */
export function slotFor(AspectClass: AspectClass): symbol {
  const slot = slots.get(AspectClass) ?? Symbol(AspectClass.name);
  slots.set(AspectClass, slot);
  return slot;
}

/**
 * The container leaves the aspect on the object that it makes, and each call looks there. That is why scopes
 * and overrides hold, and why no container is global.
 */
export function injectedAspect(body: unknown, config: unknown, { request, fix }: Injection): never {
  // `around` checks the config as it does for every per-call decorator, and settles the name.
  const { name } = around(body as () => unknown, config as undefined);
  const AspectClass = body as AspectClass;
  const slot = slotFor(AspectClass);
  const refuse = (code: BiwrapErrorCode, problem: string, site?: Site): BiwrapError =>
    new BiwrapError(code, problem, { decorator: name, site });

  if (typeof AspectClass.prototype?.around !== 'function') {
    throw refuse('INVALID_CONFIG', 'pass a class with an around(call, options) method on its prototype.');
  }

  return biwrap(
    (fn, options, site) => {
      const obstacle =
        site.static || site.kind === 'function'
          ? 'an injected aspect needs an object that a container made. Use an instance method, or aspect from "biwrap".'
          : request?.(site, AspectClass);
      if (obstacle) throw refuse('UNSUPPORTED_SITE', obstacle, site);

      return function (...args) {
        const instance = (this as Record<symbol, Aspect | undefined> | undefined)?.[slot];
        if (!instance) throw refuse('NOT_INJECTED', `this object has no ${AspectClass.name}. ${fix}`, site);
        const proceed = (given: readonly unknown[] = args): unknown => Reflect.apply(fn, this, given);
        return instance.around({ self: this, args, site, proceed }, options);
      };
    },
    { ...(config as Pick<Config, 'name'>), name },
  ) as never;
}

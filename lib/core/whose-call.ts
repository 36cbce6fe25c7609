import { isFunction, isObject } from '../checks/values.js';
import { getOrCreate } from '../platform/get-or-create.js';
import { behindProxy, warnIfProxy } from './proxies.js';
import type { Site } from './site.js';

// State, such as a cache, a timer or the numbers from `from`, belongs to an object. This file says which
// object that is for a call.
//
// A decorated function's "home" is the object whose field holds the function. A method or a plain function
// has no such object, so its site is its home.

/**
 * The object that a call's state belongs to: the call's `this`, or `home` if the call has no object as its
 * `this`.
 */
export const objectOfCall = (self: unknown, home: object): object => (isObject(self) ? self : home);

/**
 * Whether a call counts as one on the function's home, whatever its `this` is. A field's function is often
 * passed around, and is still its object's. The exception is a static field, which a subclass may call as its
 * own.
 */
export const countsForHome = (site: Site, self: unknown): boolean =>
  site.kind === 'field' && !(site.static && isFunction(self));

/**
 * The state that `states` holds for an object, which `create` makes if there is none yet. `create` gets the
 * object that the state is kept under, which for a tracer's proxy is the object behind it.
 */
export function stateFor<State>(
  states: WeakMap<object, State>,
  object: object,
  create: (object: object) => State,
): State {
  const real = behindProxy(object);
  return getOrCreate(states, real, () => {
    warnIfProxy(real);
    return create(real);
  });
}

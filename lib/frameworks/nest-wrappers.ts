import { isFunction, isObject, parentOf } from '../checks/values.js';

/** Nest's record of one controller or provider, as far as `checkMarkers` reads it. */
export interface InstanceWrapper {
  /** Any value at all. For a request-scoped class it is an empty object, on which no constructor has run. */
  readonly instance?: unknown;
  /** The class, or the factory. */
  readonly metatype?: unknown;
  isDependencyTreeStatic?(): boolean;
  getInstanceByContextId(...args: unknown[]): { instance?: unknown; isResolved?: boolean } | undefined;
}

/** Where Nest looks for handlers. That goes by the object, since a factory or `useValue` names no class. */
export function prototypeIn({ instance, metatype }: InstanceWrapper): object | null {
  try {
    if (isObject(instance) && !isFunction(instance)) return parentOf(instance);
  } catch {
    // A proxy may throw when it is asked anything outside a request, as those of nestjs-cls do.
  }
  return isFunction(metatype) && isObject(metatype.prototype) ? metatype.prototype : null;
}

/** A class that only injects something request-scoped counts too. */
export const isMadePerRequest = (wrapper: InstanceWrapper): boolean =>
  wrapper.isDependencyTreeStatic?.() === false;

/**
 * Shows `inspect` each object that Nest makes for a request, before a guard or a handler gets it. If
 * `inspect` throws, the request fails. Nest has no hook for this, but it fetches each such object through
 * this one method. The wrapper belongs to one app, so the user's class stays as it is.
 */
export function watchInstances(wrapper: InstanceWrapper, inspect: (instance: unknown) => void): void {
  const fetchHost = wrapper.getInstanceByContextId.bind(wrapper);
  wrapper.getInstanceByContextId = (...args) => {
    const host = fetchHost(...args);
    if (host?.isResolved) inspect(host.instance);
    return host;
  };
}

import { parentOf, propertyOf } from '../checks/values.js';
import { inheritedMetadata } from '../platform/metadata.js';
import { isProxy } from '../platform/node.js';
import { shared } from '../platform/shared.js';

// A tracer such as @nestjs/observe puts a proxy in front of each provider. Some calls then have the proxy as
// `this`, and others the object itself, so the object's state would split in two. `shareState` notes such
// proxies here, and their state is kept under the object behind them. Any other proxy has state of its own,
// since it may stand for a tenant.
//
// State is looked up under a call's own `this` first, and this file is asked only when none is found. So a
// program without such proxies pays at an object's first call alone.

interface Proxies {
  /** For each proxy that `shareState` has seen, the object behind it. */
  objectsBehindProxies?: WeakMap<object, object>;
  hasWarnedOfProxy?: true;
}

// All copies share this, since a library's copy of biwrap meets the proxies that the app's copy has noted.
const proxies = shared as Proxies;

/** The object that has the state of `object`: the one behind it if it is a noted proxy, or else itself. */
export const behindProxy = (object: object): object => proxies.objectsBehindProxies?.get(object) ?? object;

/** From now on, `proxy` has the state of `object`, which may be a noted proxy itself. */
export function noteProxy(proxy: object, object: object): void {
  (proxies.objectsBehindProxies ??= new WeakMap()).set(proxy, behindProxy(object));
}

/** The metadata that Nest's `@Injectable` and `@Controller` leave on a class. */
const NEST_MARKS = ['__injectable__', '__controller__'];

/**
 * For an object that is about to get state. It warns once in a process if that is a proxy of one of Nest's
 * objects.
 */
export function warnIfProxy(object: object): void {
  if (proxies.hasWarnedOfProxy || !isProxy(object)) return;
  const name = nestClassNameOf(object);
  if (name === undefined) return;
  proxies.hasWarnedOfProxy = true;
  console.warn(
    `biwrap: ${name} was called through a proxy, which has other queues, timers and results than the object itself. ` +
      `If Nest's "instrument" option makes the proxy, wrap that option in shareState from "biwrap/nestjs".`,
  );
}

function nestClassNameOf(proxy: object): string | undefined {
  try {
    const Class = propertyOf(parentOf(proxy), 'constructor') as { name: string };
    return NEST_MARKS.some((mark) => inheritedMetadata(mark, Class)) ? Class.name : undefined;
  } catch {
    // A proxy may throw when it is asked anything, and a warning must not change the call.
    return undefined;
  }
}

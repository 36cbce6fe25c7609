import type { Fn } from '../values.js';
import { followGenerator, isGenerator } from './generator.js';
import { followObservable, isObservable } from './observable.js';
import { notify, type Observer } from './outcome.js';
import { followPlainPromise, followPromise, isPromise } from './promise.js';

/** Tells the observer when a result has run its course, and returns what the caller should get. */
type Follow = (result: unknown, observer: Observer) => unknown;

/**
 * An async function makes a new, plain promise each time, which spares the costly search for extra members.
 * A proxy of one has the same tag but may return anything, and gives itself away by having no source.
 */
export function followerFor(fn: Fn): Follow {
  const isAsync =
    Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction' &&
    !Function.prototype.toString.call(fn).includes('[native code]');
  return isAsync ? (followPlainPromise as Follow) : followAnything;
}

function followAnything(result: unknown, observer: Observer): unknown {
  if (typeof result === 'object' && result !== null) {
    const value = result as never;
    try {
      if (isPromise(value)) return followPromise(value, observer);
      if (isObservable(value)) return followObservable(value, observer);
      if (isGenerator(value)) return followGenerator(value, observer);
    } catch {
      // An object that throws when asked for an unknown property, as strict proxies do, is a plain value.
    }
  }
  notify(observer, 'success', result);
  return result;
}

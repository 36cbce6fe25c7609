import { followGenerator, isGenerator } from './generator.js';
import { followObservable, isObservable } from './observable.js';
import { notify, type Observer } from './outcome.js';
import { followPromise, isPromise } from './promise.js';

/** Tells the observer when `result` has run its course, and returns what the caller should get. */
export function follow(result: unknown, observer: Observer): unknown {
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

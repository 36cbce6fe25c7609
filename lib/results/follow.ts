import { functionKindOf, type Fn, sourceOf } from '../checks/values.js';
import { followGenerator } from './follow-generator.js';
import { followObservable } from './follow-observable.js';
import { followPlainPromise, followPromise } from './follow-promise.js';
import { isGenerator, isObservable, isPromise } from './kinds.js';
import { notifyStartAndEnd, type Observer } from './observer.js';

/** Tells the observer when a result has run its course, and returns what the caller should get. */
type Follow = (result: unknown, observer: Observer) => unknown;

/**
 * Whether a function is written `async`. It then makes a new, plain promise each time, which spares the
 * costly search for extra members. A proxy or wrapper of such a function has the same tag but may return
 * anything, so the source is checked too.
 */
export const givesPlainPromise = (fn: Fn): boolean =>
  functionKindOf(fn) === 'AsyncFunction' && /^async\b/.test(sourceOf(fn));

export const followerFor = (isPlain: boolean | undefined): Follow =>
  isPlain ? (followPlainPromise as Follow) : followAnything;

function followAnything(result: unknown, observer: Observer): unknown {
  if (typeof result === 'object') {
    try {
      if (isPromise(result)) return followPromise(result, observer);
      if (isObservable(result)) return followObservable(result, observer);
      if (isGenerator(result)) return followGenerator(result, observer);
    } catch {
      // An object that throws when it is looked at, as some proxies do, is a plain value.
    }
  }
  notifyStartAndEnd(observer, 'success', result);
  return result;
}

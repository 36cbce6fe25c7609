import { isObservable, isThenable } from './kinds.js';
import { feed, observableLike } from './observables.js';
import { derive } from './rejections.js';

/**
 * Starts to watch a pending result, and may call `fail` to end it at once. The function that it returns runs
 * when the result has ended in any way, and gets a promise's value.
 */
export type Watch = (fail: (error: unknown) => void) => (value?: unknown) => void;

/**
 * Lets `watch` fail a promise, or each subscription to an Observable, before its time. Any other result comes
 * back as it is. `onRejection` runs where a new stack trace would show the callers that await the promise.
 */
export function cutShort(result: unknown, watch: Watch, onRejection?: (error: unknown) => void): unknown {
  if (isObservable(result)) {
    return observableLike(result, (sink) => {
      sink.add(watch((error) => sink.error(error)));
      if (!sink.closed) feed(result, sink);
    });
  }
  if (!isThenable(result)) return result;

  let stop: ReturnType<Watch>;
  const raced = new Promise((resolve, reject) => {
    // `resolve` is passed as it is. Engines can follow it for async stack traces, so the method's own errors
    // still name their callers.
    Promise.resolve(result).then(resolve, reject);
    stop = watch(reject);
  });
  return derive(
    raced,
    (value) => {
      stop(value);
      return value;
    },
    (error) => {
      stop();
      onRejection?.(error);
      throw error;
    },
  );
}

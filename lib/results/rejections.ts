import { isThenable } from './kinds.js';

// Marks a cancellation. It is a global symbol, since a process may load two builds of biwrap.
const CANCELLED = Symbol.for('biwrap.cancelled');

/** For a fault that must not change the outcome of a call. */
export function report(error: unknown): void {
  console.error(error);
}

/** Reports the failure of a callback's promise, which would end the process if it were left alone. */
export function reportRejection(result: unknown): void {
  if (result && isThenable(result)) result.then(undefined, report);
}

export function ignoreRejection(thenable: PromiseLike<unknown>): void {
  thenable.then(undefined, () => {});
}

/** Runs a user's callback whose failure, now or later, is only reported. */
export function runReporting<T>(callback: () => T): T | undefined {
  try {
    const result = callback();
    reportRejection(result);
    return result;
  } catch (error) {
    return void report(error);
  }
}

/** The error of a call that was called off on purpose. Nobody has to handle it. */
export function cancellation(message: string): Error {
  const error = Object.assign(new Error(message), { name: 'AbortError' });
  return Object.defineProperty(error, CANCELLED, { value: true });
}

export const isCancellation = (error: unknown): boolean => error instanceof Error && CANCELLED in error;

/**
 * For a wrapper's promise that is about to reject with `error`. If that is a cancellation, the promise is
 * marked as handled, so that a call which was called off is no unhandled rejection in any wrapper above it.
 */
export function ignoreIfCancelled(derived: Promise<unknown>, error: unknown): void {
  if (isCancellation(error)) ignoreRejection(derived);
}

/**
 * What a wrapper uses in place of `then`, for a promise that its caller gets. It differs only in that a
 * cancellation never becomes an unhandled rejection. It is built on `then` because engines follow that for
 * async stack traces, as they don't follow a promise that is made by hand.
 */
export function derive(
  promise: Promise<unknown>,
  onValue?: (value: unknown) => unknown,
  onError?: (error: unknown) => unknown,
): Promise<unknown> {
  const derived: Promise<unknown> = promise.then(onValue, (error: unknown) => {
    const fail = (thrown: unknown): never => {
      ignoreIfCancelled(derived, thrown);
      throw thrown;
    };
    try {
      if (!onError) throw error;
      const instead = onError(error);
      return isThenable(instead) ? Promise.resolve(instead).catch(fail) : instead;
    } catch (thrown) {
      return fail(thrown);
    }
  });
  return derived;
}

/**
 * `derive`, for an `onValue` that goes on to call the method. The promise that it returns may be cancelled
 * too, and that must stay just as quiet.
 */
export function continueWith<Value>(
  promise: Promise<Value>,
  onValue: (value: Value) => unknown,
  onError?: (error: unknown) => unknown,
): Promise<unknown> {
  return derive(promise.then(onValue, onError));
}

/** Calls `run` now, and turns a throw into a rejection, as an async function would. */
export function promiseOf<Value>(run: () => Value | PromiseLike<Value>): Promise<Value> {
  try {
    return Promise.resolve(run());
  } catch (error) {
    return Promise.reject(error);
  }
}

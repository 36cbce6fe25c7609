import { isFunction } from '../checks/values.js';
import { report, reportRejection, runReporting } from './rejections.js';

/** What to run when an observed call starts and ends. */
export interface Observer {
  /**
   * A function runs once before each `settled`: when the method has run, at each subscription to an
   * Observable, or at a generator's first step. Anything else is your own data.
   */
  started?: unknown;
  /** Gets the returned or resolved value, an Observable's last value, or a generator's return value. */
  success?(result: unknown): unknown;
  failure?(error: unknown): unknown;
  /** Gets the value on which a subscriber left, having what it wanted, as with `firstValueFrom` or `take`. */
  taken?(value: unknown): unknown;
  /** Runs last, and runs alone when the caller unsubscribes between values or leaves a generator early. */
  settled?(): unknown;
}

/**
 * What an author may return. The second form is for a class with a private `started` of its own, which
 * doesn't fit `Observer`.
 */
export type Callbacks = Observer | Omit<Observer, 'started'>;

export type Ending = 'success' | 'failure' | 'abandoned';

// An observer's fault must never change the outcome of the call that it watches.

export function notifyStart(observer: Observer): void {
  try {
    if (isFunction(observer.started)) reportRejection(observer.started());
  } catch (error) {
    report(error);
  }
}

export function notifyEnd(observer: Observer, ending: Ending, value?: unknown): void {
  try {
    if (ending === 'success') reportRejection(observer.success?.(value));
    else if (ending === 'failure') reportRejection(observer.failure?.(value));
  } catch (error) {
    report(error);
  }
  try {
    reportRejection(observer.settled?.());
  } catch (error) {
    report(error);
  }
}

/** For a value or a throw, which is over as soon as the method has run. */
export function notifyStartAndEnd(observer: Observer, ending: Ending, value: unknown): void {
  try {
    // Most observers have no `started`, and calling `notifyStart` for nothing would add a third to a sync
    // method's cost.
    if (observer.started) notifyStart(observer);
  } catch (error) {
    report(error);
  }
  notifyEnd(observer, ending, value);
}

/** For results that can end in several ways, of which only the first counts. */
export function notifyEndOnce(observer: Observer): (ending: Ending | 'taken', value?: unknown) => void {
  let ended = false;
  return (ending, value) => {
    if (ended) return;
    ended = true;
    if (ending === 'taken') runReporting(() => observer.taken?.(value));
    notifyEnd(observer, ending === 'taken' ? 'abandoned' : ending, value);
  };
}

import { report, reportRejection, runReporting } from './rejections.js';

/** What to run when an observed call ends. */
export interface Observer {
  /** Gets the returned or resolved value, an Observable's last value, or a generator's return value. */
  success?(result: unknown): unknown;
  failure?(error: unknown): unknown;
  /** Gets the value on which a subscriber left, having what it wanted, as with `firstValueFrom` or `take`. */
  taken?(value: unknown): unknown;
  /** Runs last, and runs alone when the caller unsubscribes between values or leaves a generator early. */
  settled?(): unknown;
}

export type Ending = 'success' | 'failure' | 'abandoned';

/** An observer's fault must never change the outcome of the call that it watches. */
export function notify(observer: Observer, ending: Ending, value?: unknown): void {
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

/** For results that can end in several ways, of which only the first counts. */
export function notifyOnce(observer: Observer): (ending: Ending | 'taken', value?: unknown) => void {
  let ended = false;
  return (ending, value) => {
    if (ended) return;
    ended = true;
    if (ending === 'taken') runReporting(() => observer.taken?.(value));
    notify(observer, ending === 'taken' ? 'abandoned' : ending, value);
  };
}

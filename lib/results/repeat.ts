import { isObservable, isThenable, type Observable } from './kinds.js';
import { feed, observableLike, type Sink } from './observables.js';
import { ignoreRejection, isCancellation } from './rejections.js';

/** What happens between a failure and the next attempt. Attempts count from 1. */
export interface Policy {
  /** Runs after a synchronous throw, where nothing can wait. It throws to give up. */
  checkNow(error: unknown, attempt: number): void;
  /**
   * Runs after a rejection or an Observable's error. In the end it calls `next`, or `giveUp` with the error
   * to pass on, and it may do so at once. It returns a function that calls the wait off, for a subscriber who
   * leaves meanwhile.
   */
  pause(error: unknown, attempt: number, next: () => void, giveUp: (error: unknown) => void): () => void;
}

/** Calls `run` until it succeeds or the policy gives up. The first result decides what the caller gets. */
export function repeat(run: () => unknown, policy: Policy): unknown {
  for (let attempt = 1; ; attempt++) {
    let result: unknown;
    try {
      result = run();
    } catch (error) {
      policy.checkNow(error, attempt);
      continue;
    }
    if (isObservable(result)) return repeatSubscriptions(result, attempt, run, policy);
    return isThenable(result) ? repeatPromises(result, attempt, run, policy) : result;
  }
}

function repeatPromises(
  first: unknown,
  attempt: number,
  run: () => unknown,
  policy: Policy,
): Promise<unknown> {
  const outcome = new Promise((resolve, reject) => {
    // `resolve` is passed as it is. Engines can follow it, which keeps the caller in an error's async stack.
    const follow = (result: Promise<unknown>): void => void result.then(resolve, pause);
    const pause = (error: unknown): void => {
      if (isCancellation(error)) {
        ignoreRejection(outcome);
        return reject(error);
      }
      let next!: () => void;
      follow(new Promise<void>((resolve) => (next = resolve)).then(() => run()));
      try {
        policy.pause(error, attempt++, next, reject);
      } catch (thrown) {
        reject(thrown);
      }
    };
    follow(Promise.resolve(first));
  });
  return outcome;
}

function repeatSubscriptions(
  first: Observable,
  from: number,
  run: () => unknown,
  policy: Policy,
): Observable {
  const subscribe = (result: unknown, attempt: number, sink: Sink): void =>
    feed(result, sink, {
      error(error) {
        if (sink.closed) return;
        const tryAgain = (): void => {
          if (!sink.closed) subscribe(resultOrRejection(run), attempt + 1, sink);
        };
        // An Observable may fail synchronously, so now and then the stack has to unwind.
        const next = attempt % 50 === 0 ? () => void Promise.resolve().then(tryAgain) : tryAgain;
        sink.add(policy.pause(error, attempt, next, (reason) => sink.error(reason)));
      },
    });
  return observableLike(first, (sink) => subscribe(first, from, sink));
}

/** Once a call has turned out to be async, a later attempt that throws at once is one more failure. */
function resultOrRejection(run: () => unknown): unknown {
  try {
    return run();
  } catch (error) {
    return Promise.reject(error);
  }
}

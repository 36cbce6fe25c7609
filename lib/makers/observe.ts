import type { Fn } from '../checks/values.js';
import { type Call, callOf, invoke } from '../core/call.js';
import { type Options, readConfig } from '../core/config.js';
import { BiwrapError } from '../core/errors.js';
import { checkCallbacks } from '../core/observe-result.js';
import type { Site } from '../core/site.js';
import { followerFor, givesPlainPromise } from '../results/follow.js';
import { notifyStartAndEnd, type Observer } from '../results/observer.js';
import { report, reportRejection } from '../results/rejections.js';
import type { Maker } from './maker.js';
import { createPerCallDecorator } from './per-call.js';

type Begin = (call: Call, options: Options) => (Observer & { then?: unknown }) | undefined;

/**
 * How many of a method's calls are checked for a misnamed callback. Such a mistake shows in the first calls,
 * and checking every call would add half to its cost.
 */
const CHECKED_CALLS = 100;

/**
 * Makes a decorator that watches calls and never changes them. `begin` runs before each call; the callbacks
 * that it returns run when the value, promise, Observable or generator has run its course.
 *
 * @example
 * ```ts
 * const Timed = observe(({ site }) => {
 *   const start = performance.now();
 *   return { settled: () => console.log(site.name, performance.now() - start) };
 * });
 *
 * class Users {@Timed count() { return 1; }}
 * class Posts {@Timed async load() {}}
 * ```
 */
export const observe: Maker<'observe'> = (body: unknown, given?: unknown) => {
  const config = readConfig(body, given);
  return createPerCallDecorator(config, observingWrapper(body as Begin, config.name));
};

/** The wrapper that runs `begin` before each call, and tells its callbacks how the call goes. */
export function observingWrapper(
  begin: Begin,
  decorator: string,
): (fn: Fn, options: Options, site: Site) => Fn {
  return (fn, options, site) => {
    const follow = followerFor(givesPlainPromise(fn));
    let checksLeft = CHECKED_CALLS;
    return function (this: unknown, ...args: unknown[]): unknown {
      const observer = start(begin, callOf(fn, this, args, site), options);
      if (!observer) return invoke(fn, this, args);
      if (checksLeft > 0) checksLeft = checkCallbacks(observer, decorator, site) ? checksLeft - 1 : 0;

      let result: unknown;
      try {
        result = invoke(fn, this, args);
      } catch (error) {
        notifyStartAndEnd(observer, 'failure', error);
        throw error;
      }
      return follow(result, observer);
    };
  };
}

function start(begin: Begin, call: Call, options: Options): Observer | undefined {
  try {
    const observer = begin(call, options);
    if (!observer?.then) return observer;
    report(lateObserver(observer, call.site));
  } catch (error) {
    report(error);
  }
  return undefined;
}

/**
 * The error for an async `begin`, which hands over its callbacks too late. They would otherwise be skipped in
 * silence.
 */
function lateObserver(promise: object, site: Site): BiwrapError {
  reportRejection(promise);
  return new BiwrapError('INVALID_WRAPPER', 'begin returned a promise. Make it synchronous.', {
    decorator: 'observe',
    site,
  });
}

import { type Call, callOf } from '../core/call.js';
import { BiwrapError } from '../core/errors.js';
import { follow } from '../core/results/follow.js';
import { notify, type Observer, report } from '../core/results/outcome.js';
import type { Site } from '../core/site.js';
import type { Options } from '../core/values.js';
import type { Maker } from './maker.js';
import { createPerCallDecorator } from './per-call.js';

/**
 * Makes a decorator that watches calls and never changes them. `begin` runs before each call; the callbacks
 * that it returns run when the value, promise, Observable or generator has run its course.
 *
 * @example
 * const Timed = observe(({ site }) => {
 *   const start = performance.now();
 *   return { settled: () => console.log(site.name, performance.now() - start) };
 * });
 *
 * class Users {
 *   @Timed count() { return 1; }
 *   @Timed async load() {}
 * }
 */
export const observe: Maker<'observe'> = (body: unknown, config?: unknown) => {
  const begin = body as (call: Call, options: Options) => Observer | undefined;
  return createPerCallDecorator(
    body,
    config,
    (fn, options, site) =>
      function (this: unknown, ...args: unknown[]): unknown {
        let observer: Observer | undefined;
        try {
          observer = begin(callOf(fn, this, args, site), options);
          if (observer && 'then' in observer) throw lateObserver(observer, site);
        } catch (error) {
          observer = undefined;
          report(error);
        }
        if (!observer) return fn.apply(this, args);

        let result: unknown;
        try {
          result = fn.apply(this, args);
        } catch (error) {
          notify(observer, 'failure', error);
          throw error;
        }
        return follow(result, observer);
      },
  );
};

/** An async `begin` hands over its callbacks too late. Without this they would be skipped in silence. */
function lateObserver(promise: object, site: Site): BiwrapError {
  Promise.resolve(promise).catch(report);
  return new BiwrapError('INVALID_WRAPPER', 'begin returned a promise. Make it synchronous.', {
    decorator: 'observe',
    site,
  });
}

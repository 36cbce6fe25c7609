import { isFunction, isPlainObject, isString, ownValue } from '../checks/values.js';
import { followerFor } from '../results/follow.js';
import { type Callbacks, notifyStartAndEnd, type Observer } from '../results/observer.js';
import { report } from '../results/rejections.js';
import type { Proceed } from './call.js';
import { BiwrapError } from './errors.js';
import { unknownNameProblem } from './nearest-name.js';
import type { Site } from './site.js';

/**
 * Calls `run` and returns its result, with the callbacks and rules of `observe`. Use it where an advice has
 * to watch the end of a call that it also surrounds.
 *
 * @example
 * ```ts
 * const Grouped = around((call) => {
 *   console.group(memberName(call.site));
 *   return observeResult(call.proceed, { settled: () => console.groupEnd() });
 * });
 *
 * class Orders {@Grouped async find(id: number) {}}
 * ```
 */
export function observeResult<Result>(run: () => Result, callbacks: Callbacks): Result {
  if (!isFunction(run))
    throw new BiwrapError('INVALID_CONFIG', 'observeResult takes a function, then callbacks.');
  if (!callbacks) return run();
  checkCallbacks(callbacks, 'observeResult');

  let result: unknown;
  try {
    result = run();
  } catch (error) {
    notifyStartAndEnd(callbacks, 'failure', error);
    throw error;
  }
  return followerFor((run as Proceed).isAsync)(result, callbacks) as Result;
}

const CALLBACKS = ['started', 'success', 'failure', 'taken', 'settled'];

/**
 * Reports a callback with an unknown name, such as `error`, which would never run. It returns whether all
 * names were known.
 */
export function checkCallbacks(observer: Observer, decorator: string, site?: Site): boolean {
  // An arrow function may return a string by chance, and `for...in` would walk its characters.
  if (isString(observer)) return true;
  for (const name in observer) {
    if (CALLBACKS.includes(name) || !isFunction(ownValue(observer, name))) continue;
    // An instance of a class may keep any function in a field, so only a plain object is held to the names.
    if (!isPlainObject(observer)) break;
    report(
      new BiwrapError('INVALID_WRAPPER', unknownNameProblem('callback', name, CALLBACKS), {
        decorator,
        site,
      }),
    );
    return false;
  }
  return true;
}

import { FUNCTION } from '../../checks/rules.js';
import { type AsyncFn, isObject } from '../../checks/values.js';
import type { ErrorDetails } from '../../core/errors.js';
import { BiwrapError, type Site } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import { originalArgument } from '../../results/signals/arguments.js';
import { withTyped } from '../members/typed.js';
import { GETS_ARGUMENTS } from '../options/callbacks.js';
import { type From, optionsReader } from '../options/from.js';
import { applyKey, type KeyFunction } from '../options/key.js';
import { Groups, type KeyOf } from './groups.js';
import { LIMITS, Queue } from './queue.js';

/** The options of {@link Queued}. */
export interface QueuedOptions {
  /** How many calls may run at once. With `Infinity`, no call waits. Default: 1. */
  readonly concurrency: number;
  /** A call that has waited this long rejects with a `TimeoutError`, and never runs. Default: no limit. */
  readonly maxWaitMs?: number;
  /**
   * Gets the call's arguments. Calls with equal keys share a queue, compared as Map keys are. Default: one
   * queue.
   */
  readonly key?: KeyFunction;
  /** Gets the object at its first call, and gives numbers that take the place of the written ones. */
  readonly from?: From;
}

/**
 * Makes the function that gives a call's key. It refuses a new object, such as `[tenant, account]`. That
 * equals no other key, so every call would have its own queue and none would wait.
 */
function createKeyOf(key: KeyFunction, errorDetails: ErrorDetails): KeyOf {
  return (self, args) => {
    const given = applyKey(key, self, args, errorDetails);
    // `key` is asked a second time, since it may well give one lasting object, such as a field's.
    if (!isObject(given) || args.includes(given) || key.call(self, ...args) === given)
      return originalArgument(given);
    const problem =
      '"key" makes a new object each time, so no call would wait. Join its parts into a string.';
    throw new BiwrapError('INVALID_OPTION', problem, errorDetails);
  };
}

function queued(fn: AsyncFn, options: QueuedOptions, site: Site, home?: object): AsyncFn {
  const errorDetails = { decorator: 'Queued', site };
  const optionsOf = optionsReader(options, LIMITS, errorDetails, home);
  const task = { fn, site };
  const keyOf = options.key && createKeyOf(options.key, errorDetails);
  const queues = new Groups((onEmpty, self) => new Queue(optionsOf(self), onEmpty));
  return function (...args) {
    return queues.enter(keyOf, this, args, (queue) => queue.add(task, this, args));
  };
}

/**
 * Lets only so many calls of a method run at once, for each object apart. The others wait, and start in the
 * order in which they came. It holds in one process only. For a lock across objects and methods, use
 * `createQueue`.
 *
 * @example
 * ```ts
 * class Files {@Queued(5) async download(url: string) {}}
 * class Crawler {@Queued.typed({ concurrency: 2, key: (url) => url.host }) async fetch(url: URL) {}}
 * ```
 */
export const Queued = withTyped(
  stock({ ...LIMITS, key: GETS_ARGUMENTS, from: FUNCTION })(queued, {
    name: 'Queued',
    defaults: { concurrency: 1, maxWaitMs: undefined, key: undefined, from: undefined },
    positional: ['concurrency'],
    on: ['function', 'class', 'method', 'field'],
    per: 'object',
  }),
);

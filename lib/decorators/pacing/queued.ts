import { byRules, COUNT } from '../../checks/option-rules.js';
import { FUNCTION } from '../../checks/rules.js';
import { type AsyncFn, isObject } from '../../checks/values.js';
import type { ErrorDetails } from '../../core/errors.js';
import { BiwrapError, type Site } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import { applyKey, type KeyFunction } from '../key.js';
import { Groups } from './groups.js';
import { Queue } from './queue.js';

/** The options of {@link Queued}. */
export interface QueuedOptions {
  /** How many calls may run at once. Default: 1. */
  readonly concurrency: number;
  /** Gets the call's arguments. Calls with equal keys share a queue, compared as Map keys are. Default: one queue. */
  readonly key?: KeyFunction;
}

/** A key such as `[tenant, account]` equals no other, so every call would have its own queue and none would wait. */
function refusingNewObjects(key: KeyFunction, errorDetails: ErrorDetails): KeyFunction {
  return function (this: unknown, ...args: unknown[]) {
    const given = applyKey(key, this, args, errorDetails);
    if (!isObject(given) || args.includes(given) || key.apply(this, args) === given) return given;
    const problem =
      '"key" makes a new object each time, so no call would wait. Join its parts into a string.';
    throw new BiwrapError('INVALID_OPTION', problem, errorDetails);
  };
}

function queued(fn: AsyncFn, { concurrency, key }: QueuedOptions, site: Site): AsyncFn {
  const errorDetails = { decorator: 'Queued', site };
  const queues = new Groups(
    (onEmpty) => new Queue(fn, concurrency, onEmpty),
    key && refusingNewObjects(key, errorDetails),
    errorDetails,
  );
  return function (...args) {
    return queues.enter(this, args, (queue) => queue.add(this, args));
  };
}

/**
 * Lets only so many calls of a method run at once, for each object apart. The others wait, and start in the order in
 * which they came. It holds in one process only.
 *
 * @example
 * ```ts
 * class Files {@Queued(5) async download(url: string) {}}
 * class Bank {@Queued({ key: (account: string) => account }) async post(account: string, cents: number) {}}
 * ```
 */
export const Queued = stock(queued, {
  name: 'Queued',
  defaults: { concurrency: 1, key: undefined },
  positional: ['concurrency'],
  on: ['function', 'class', 'method', 'field'],
  per: 'object',
  validate: byRules({ concurrency: COUNT, key: FUNCTION }),
});

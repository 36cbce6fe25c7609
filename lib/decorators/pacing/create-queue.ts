import { brokenRule } from '../../checks/rules.js';
import { type AsyncFn, isPlainObject } from '../../checks/values.js';
import type { ErrorDetails } from '../../core/errors.js';
import { unknownNameProblem } from '../../core/nearest-name.js';
import { BiwrapError, type BiwrapErrorCode, type Decorator } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import { type TypedMember, withTyped } from '../members/typed.js';
import { type AnyArgument, GETS_ARGUMENTS } from '../options/callbacks.js';
import { applyKey, type KeyFunction } from '../options/key.js';
import { Groups, type KeyOf } from './groups.js';
import { LIMITS, type Load, Queue } from './queue.js';

/** The options of {@link createQueue}. */
export interface QueueOptions {
  /**
   * How many calls with one key may run at once. With `Infinity`, the queue only counts and drains. Default:
   * 1.
   */
  readonly concurrency?: number | undefined;
  /** A call that has waited this long rejects with a `TimeoutError`, and never runs. Default: no limit. */
  readonly maxWaitMs?: number | undefined;
}

type UseOptions = {
  /**
   * Gets the call's arguments. Keys are compared as text, so `7` is `'7'`. Default: one group for all such
   * uses.
   */
  readonly key?: (this: AnyArgument, ...args: AnyArgument[]) => string | number | bigint;
};

/** What {@link createQueue} returns. */
export interface SharedQueue {
  /** Puts a method's calls in this queue, whatever their object. */
  readonly Queued: Decorator<
    UseOptions,
    never,
    readonly [],
    'target',
    {
      on: 'function' | 'class' | 'method' | 'field';
      fit: (...args: never) => Promise<unknown>;
      classFit: 'methods';
    },
    true,
    TypedMember<UseOptions, never, Promise<unknown>>
  >;
  /** How many calls run now, over all keys. */
  readonly running: number;
  /** How many calls wait now, over all keys. */
  readonly waiting: number;
  /** Resolves once no call runs or waits. It never rejects. */
  readonly drain: () => Promise<void>;
}

function checkOptions(options: unknown): void {
  const refuse = (code: BiwrapErrorCode, problem: string): BiwrapError =>
    new BiwrapError(code, `createQueue: ${problem}`);
  if (!isPlainObject(options))
    throw refuse('INVALID_OPTION', 'pass the options by name, as in { concurrency: 2 }.');
  const known = Object.keys(LIMITS);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw refuse('UNKNOWN_OPTION', unknownNameProblem('option', unknown, known));
  const problem = brokenRule(LIMITS, options);
  if (problem) throw refuse('INVALID_OPTION', problem);
}

/**
 * Makes the function that gives a call's key as text. It refuses all but strings and numbers. Two equal ids
 * may be two different Buffers or Dates, and a missing id is `undefined`, so such keys would lock nothing.
 */
function asText(key: KeyFunction, errorDetails: ErrorDetails): KeyOf {
  return (self, args) => {
    const given = applyKey(key, self, args, errorDetails);
    if (typeof given === 'string' || typeof given === 'number' || typeof given === 'bigint')
      return String(given);
    const problem = `"key" must give a string, a number or a bigint, not ${given === null ? 'null' : typeof given}.`;
    throw new BiwrapError('INVALID_OPTION', problem, errorDetails);
  };
}

/**
 * Makes a queue that methods and objects share, such as for the writes to each file. It holds in one process
 * only.
 *
 * @example
 * ```ts
 * const files = createQueue({ maxWaitMs: 10_000 });
 * class Notes {@files.Queued.typed({ key: (path) => path }) async add(path: string, note: string) {}}
 * await files.drain(); // at shutdown
 * ```
 */
export function createQueue(options: QueueOptions = {}): SharedQueue {
  checkOptions(options);
  const limits = { concurrency: options.concurrency ?? 1, maxWaitMs: options.maxWaitMs };
  const load: Load = { running: 0, waiting: 0 };
  // A call waits only while another runs, so `waiting` needs no test.
  const isIdle = (): boolean => load.running === 0;
  const drains: (() => void)[] = [];
  const queues = new Groups((forget) => {
    const onEmpty = (): void => {
      forget();
      if (drains.length > 0 && isIdle()) for (const resolve of drains.splice(0)) resolve();
    };
    return new Queue(limits, onEmpty, load);
  });

  const Queued = withTyped(
    stock({ key: GETS_ARGUMENTS })(
      (fn: AsyncFn, { key }: UseOptions, site): AsyncFn => {
        const task = { fn, site };
        const keyOf = key && asText(key, { decorator: 'Queued', site });
        return function (...args) {
          return queues.enter(keyOf, this, args, (queue) => queue.add(task, this, args));
        };
      },
      {
        name: 'Queued',
        // Its own, so that one queue's `skip` and readers don't take in the uses of another.
        key: Symbol('Queued'),
        defaults: { key: undefined },
        on: ['function', 'class', 'method', 'field'],
      },
    ),
  );
  return {
    Queued,
    get running() {
      return load.running;
    },
    get waiting() {
      return load.waiting;
    },
    drain: () => new Promise((resolve) => (isIdle() ? resolve() : drains.push(resolve))),
  };
}

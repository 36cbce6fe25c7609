import { chainOf, hasMethods } from '../../checks/values.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { promiseOf } from '../../results/rejections.js';
import { TimeoutError } from '../timeout-error.js';

/** A Keyv or cache-manager instance, or anything like one. */
export type ExternalStore = {
  get(key: string): unknown;
  set(key: string, value: object, ttlMs?: number): unknown;
} & ({ delete(key: string): unknown } | { del(key: string): unknown });

export function isExternalStore(value: unknown): value is ExternalStore {
  return hasMethods(value, 'get', 'set') && (hasMethods(value, 'delete') || hasMethods(value, 'del'));
}

/**
 * Whether it is a client of ioredis or node-redis, whose `set` can't take an object. A subclass with a `set`
 * of its own may, and so doesn't count.
 */
export function isRedisClient(value: unknown): boolean {
  const withSet =
    hasMethods(value, 'ping') && chainOf(value as object).find((each) => Object.hasOwn(each, 'set'));
  return !!withSet && (Object.hasOwn(withSet, 'setex') || Object.hasOwn(withSet, 'setEx'));
}

/**
 * A deadline is counted as this many timers in a row. After a pause of the process, timers fire before
 * sockets are read, so a single timer would fail an operation whose answer has arrived. A pause can use up
 * only one of several.
 */
const TIMERS_IN_A_DEADLINE = 4;

/** A store's operations, as promises that reject when it fails. */
export class StoreAccess {
  constructor(
    readonly store: ExternalStore,
    private readonly timeoutMs: number | undefined,
  ) {}

  /** Reads an entry. Given `begun`, it waits for that read instead, and the deadline starts only now. */
  read(key: string, begun = this.beginRead(key)): Promise<unknown> {
    return this.inTime(begun);
  }

  beginRead(key: string): Promise<unknown> {
    const isFound = (value: unknown): boolean => value !== undefined && value !== null;
    return this.attempt(() => this.store.get(key), isFound);
  }

  /**
   * Writes an entry. It has no deadline, since the caller needs to know when a late write lands. To wait with
   * one, pass the promise to `inTime`.
   */
  write(key: string, value: object, ttlMs: number | undefined): Promise<void> {
    // Redis takes whole milliseconds only.
    return this.attempt(() => this.store.set(key, value, ttlMs && Math.ceil(ttlMs))).then((kept) => {
      if (kept === false) throw new Error(`the store did not keep ${key}`);
    });
  }

  remove(key: string): Promise<unknown> {
    const { store } = this;
    // Keyv's `true` says that it deleted the entry. cache-manager's `del` says so whatever happened.
    const isDeleted = (answer: unknown): boolean => 'delete' in store && answer === true;
    return this.inTime(
      this.attempt(() => ('delete' in store ? store.delete(key) : store.del(key)), isDeleted),
    );
  }

  inTime<Value>(operation: Promise<Value>): Promise<Value> {
    const { timeoutMs } = this;
    if (timeoutMs === undefined) return operation;
    return new Promise((resolve, reject) => {
      let timer: ReturnType<typeof setTimeout> | undefined = undefined;
      const wait = (msLeft: number, timersLeft: number): void => {
        const ms = Math.min(Math.ceil(msLeft / timersLeft), msLeft);
        timer = setTimeout(() => {
          if (ms < msLeft) wait(msLeft - ms, timersLeft - 1);
          else reject(new TimeoutError(`the store timed out after ${timeoutMs} ms`));
        }, ms);
      };
      wait(timeoutMs, TIMERS_IN_A_DEADLINE);
      void operation.then(resolve, reject).then(() => clearTimeout(timer));
    });
  }

  /**
   * Runs one operation of the store. Keyv, also inside cache-manager, swallows its adapter's errors and only
   * emits them, without saying which operation failed. So an error that is emitted during an operation fails
   * it, unless `proves` finds that its answer shows success.
   */
  private attempt(operation: () => unknown, proves?: (answer: unknown) => boolean): Promise<unknown> {
    const { stores } = this.store as { stores?: unknown };
    const sources = (Array.isArray(stores) ? stores : [this.store]).map(errorsOf);
    const before = sources.map(({ latest }) => latest);
    return promiseOf(operation).then((answer) => {
      const failed = !proves?.(answer) && sources.find(({ latest }, index) => latest !== before[index]);
      if (failed) throw failed.latest!.error;
      return answer;
    });
  }
}

interface Errors {
  /** The last error that the store emitted. It is boxed, so that the same error twice is seen as two. */
  latest?: { readonly error: unknown };
}

/** Each store gets one listener, which notes its errors here. */
const emitted = new WeakMap<object, Errors>();

function errorsOf(emitter: { on(event: 'error', listener: (error: unknown) => void): unknown }): Errors {
  return getOrCreate(emitted, emitter, () => {
    const errors: Errors = {};
    if (hasMethods(emitter, 'on')) emitter.on('error', (error) => (errors.latest = { error }));
    return errors;
  });
}

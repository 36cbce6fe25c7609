import type { Rule } from '../../checks/rules.js';
import { functionKindOf, hasMethods, isObject } from '../../checks/values.js';
import type { ErrorDetails } from '../../core/errors.js';
import { BiwrapError } from '../../lite.js';
import { isThenable } from '../../results/kinds.js';
import { runReporting } from '../../results/rejections.js';

type NoPromise = void | null | boolean | number | (object & { then?: never });

/** The part of a Map that a `store` needs. */
export type Store = {
  get(key: string): unknown;
  set(key: string, value: { readonly value: unknown }): unknown;
  delete(key: string): unknown;
  // Neither of the two methods below is called. They are there so that tsc refuses Keyv, which is for
  // `Cached`, and which returns a promise from both. A store fits if either one returns no promise. One
  // method would not be enough, since a store's `clear` may return `unknown`, and no type takes that and
  // refuses a promise.
} & (
  { readonly clear?: (...args: never) => NoPromise } | { readonly disconnect?: (...args: never) => NoPromise }
);

export const STORE: Rule = [
  'a synchronous store with get, set, delete. For an async one, use Cached',
  (value: unknown): boolean =>
    hasMethods(value, 'get', 'set', 'delete') &&
    functionKindOf((value as Store).get as never) !== 'AsyncFunction',
];

// A key holds a random name for this copy of biwrap, since two copies may share a store and each counts from
// 1.
let copyName: string | undefined;
let storedCount = 0;

/** One result in a store, under a key of its own. A store that fails is reported, and has lost the result. */
export class StoredResult {
  private readonly key = `biwrap:${(copyName ??= Math.random().toString(36).slice(2))}:${++storedCount}`;
  /**
   * Recognises the result when the store gives it back. An object is held in a WeakSet, since only the store
   * may keep it alive.
   */
  private readonly valueCheck: unknown;

  constructor(
    private readonly store: Store,
    value: unknown,
  ) {
    this.valueCheck = isObject(value) ? new WeakSet([value]) : value;
    runReporting(() => store.set(this.key, { value }));
  }

  /** The result, boxed so that `undefined` can be one. */
  fetch(errorDetails: ErrorDetails): { readonly value: unknown } | undefined {
    const box = runReporting(() => this.store.get(this.key));
    if (box === undefined || box === null) return undefined;
    if (isObject(box) && !isThenable(box) && this.recognises(box.value)) return { value: box.value };
    const problem =
      '"store" gave back something other than what it was given. For an async or serialising one, use Cached.';
    throw new BiwrapError('INVALID_OPTION', problem, errorDetails);
  }

  remove(): void {
    runReporting(() => this.store.delete(this.key));
  }

  private recognises(value: unknown): boolean {
    return this.valueCheck instanceof WeakSet
      ? this.valueCheck.has(value as object)
      : Object.is(this.valueCheck, value);
  }
}

import { isFunction, parentOf, propertyOf } from '../checks/values.js';

export interface Listener {
  next(value: unknown): void;
  error(error: unknown): void;
  complete(): void;
}

export interface Observable {
  subscribe(listener: Listener): unknown;
}

type Resume = (...args: unknown[]) => IteratorResult<unknown> | Promise<IteratorResult<unknown>>;

export type AnyGenerator = Record<'next' | 'throw' | 'return', Resume>;

// The tests below ask with `in` first, since a strict proxy throws when an unknown property is read.

const isInstance = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' && value !== null;

/** Anything that `await` would wait for. Calling `then` may start its work, as on a query builder. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isInstance(value) && 'then' in value && isFunction(value.then);
}

/**
 * Whether it is a promise whose work is under way already, so that calling `then` starts nothing. Some query
 * builders extend Promise and override `then`, so `then` must be that of the promise class itself.
 */
export function isPromise(value: unknown): value is Promise<unknown> {
  if (!isThenable(value)) return false;
  if (value.then === Promise.prototype.then) return true;
  const root = rootPrototype(value);
  return value.then === root.then && isFunction(propertyOf(root.constructor, 'resolve'));
}

/**
 * Whether it is a plain Observable of RxJS. Only those can be rebuilt, with the constructor at the root of
 * their chain. A look-alike, such as Apollo's ObservableQuery, has the public methods but not
 * `_trySubscribe`, which every major of RxJS has.
 *
 * Subjects and connectables have an API of their own, so they count as plain values. In RxJS 7,
 * `subject.pipe(...)` has a Subject's `next` too, but its `operator` shows that it is an Observable.
 */
export function isObservable(value: unknown): value is Observable {
  if (!isInstance(value) || !('subscribe' in value && '_trySubscribe' in rootPrototype(value))) return false;
  return !('connect' in value) && (!('next' in value) || !!value.operator);
}

/** Recognises a generator by its methods, because one that is compiled for an older target has no tag. */
export function isGenerator(value: unknown): value is AnyGenerator {
  return (
    isInstance(value) &&
    'next' in value &&
    [value.next, value.throw, value.return].every(isFunction) &&
    (Symbol.iterator in value || Symbol.asyncIterator in value)
  );
}

/**
 * The last prototype before `Object.prototype`. It leads to `Promise` or `Observable` from any subclass,
 * realm or copy of a library, with no need to import that library.
 */
export function rootPrototype(value: object): Record<PropertyKey, unknown> {
  const parent = parentOf(value);
  return parent && parentOf(parent) ? rootPrototype(parent) : (value as Record<string, unknown>);
}

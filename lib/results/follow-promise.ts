import { isFunction, parentOf } from '../checks/values.js';
import { isPromise, rootPrototype } from './kinds.js';
import { notifyEnd, notifyStart, type Observer } from './observer.js';
import { ignoreIfCancelled, ignoreRejection } from './rejections.js';

/** The keys under which zone.js and Bluebird keep a promise's own state, which must not be forwarded. */
const INTERNAL_KEY = /^(__|\d)/;

/**
 * Listening marks a promise as handled, so the caller gets a derived one, whose rejection is still reported.
 */
export function followPlainPromise(promise: Promise<unknown>, observer: Observer): Promise<unknown> {
  const followed = promise.then(
    (result) => {
      notifyEnd(observer, 'success', result);
      return result;
    },
    (error: unknown) => {
      notifyEnd(observer, 'failure', error);
      ignoreIfCancelled(followed, error);
      throw error;
    },
  );
  notifyStart(observer);
  return followed;
}

export function followPromise(promise: Promise<unknown>, observer: Observer): Promise<unknown> {
  const followed = followPlainPromise(promise, observer);
  const isPlain = promise.constructor === Promise && Reflect.ownKeys(promise).length === 0;
  if (!isPlain) forwardExtraMembers(promise, followed);
  return followed;
}

function forwardExtraMembers(promise: Promise<unknown>, followed: Promise<unknown>): void {
  const root = rootPrototype(promise);
  for (let link: object = promise; link !== root; link = parentOf(link)!) {
    for (const key of Reflect.ownKeys(link)) {
      if (key in root || Object.hasOwn(followed, key) || INTERNAL_KEY.test(String(key))) continue;
      void Object.defineProperty(followed, key, {
        configurable: true,
        enumerable: Object.prototype.propertyIsEnumerable.call(link, key),
        get: () => memberOf(promise, key, followed),
        set: (value: unknown) => Reflect.set(promise, key, value),
      });
    }
  }
}

/** Methods run on the original promise, which alone has their private state. */
function memberOf(promise: Promise<unknown>, key: PropertyKey, followed: Promise<unknown>): unknown {
  const member: unknown = Reflect.get(promise, key);
  if (!isFunction(member)) return member;
  return (...args: unknown[]): unknown => {
    const result = member.apply(promise, args);
    if (result === promise) return followed;
    // A caller who goes on with a method's promise, as in `request.json()`, handles the rejection there.
    if (isPromise(result)) ignoreRejection(followed);
    return result;
  };
}

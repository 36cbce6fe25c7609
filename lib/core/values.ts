import type { Class } from './site.js';

/** A function or class as the runtime handles it; the public types are narrower. */
export type Fn = (this: unknown, ...args: unknown[]) => unknown;

export type Options = Readonly<Record<string, unknown>>;

export const isFunction = (value: unknown): value is Fn => typeof value === 'function';

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> => Object(value) === value;

export const isString = (value: unknown): value is string => typeof value === 'string';

export const isKey = (value: unknown): value is string | symbol =>
  isString(value) || typeof value === 'symbol';

/** Tests the depth of the chain, not for `Object.prototype`, so that objects from another realm count. */
export function isPlainObject(value: unknown): value is Options {
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);
}

export function isPrototype(value: unknown): value is object {
  return isObject(value) && value.constructor?.prototype === value;
}

/** A class compiled to ES5, or behind a proxy, has no `class` in its source and shows only by its methods. */
export function isClass(value: unknown): value is Class {
  return (
    isFunction(value) &&
    isObject(value.prototype) &&
    (Reflect.ownKeys(value.prototype).length > 1 ||
      Function.prototype.toString.call(value).startsWith('class'))
  );
}

export const ownValue = (holder: object, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(holder, key)?.value;

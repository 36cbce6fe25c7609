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

/** Class syntax locks `prototype`. A class compiled to ES5 shows only by the methods on it. */
export function isClass(value: unknown): value is Class {
  const prototype = isFunction(value) && Object.getOwnPropertyDescriptor(value, 'prototype');
  return !!prototype && (!prototype.writable || Reflect.ownKeys(Object(prototype.value)).length > 1);
}

export const ownValue = (holder: object, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(holder, key)?.value;

/** A function or class as the runtime handles it; the public types are narrower. */
export type Fn = (this: unknown, ...args: unknown[]) => unknown;

export type AsyncFn = (this: unknown, ...args: unknown[]) => Promise<unknown>;

export type Key = string | symbol;

export const isFunction = (value: unknown): value is Fn => typeof value === 'function';

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  (typeof value === 'object' && value !== null) || typeof value === 'function';

export const isString = (value: unknown): value is string => typeof value === 'string';

export const isKey = (value: unknown): value is Key => isString(value) || typeof value === 'symbol';

/**
 * Whether an object has no class. It tests the depth of the prototype chain, and doesn't compare with
 * `Object.prototype`, because an object from another realm, such as a `vm` context, has another one.
 */
export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);
}

export function isPrototype(value: unknown): value is object {
  return isObject(value) && value.constructor?.prototype === value;
}

/**
 * Whether a function is a class. One that is compiled to ES5, or stands behind a proxy, has no `class` in its
 * source, so a function whose prototype has methods counts too.
 */
export function isClass(value: unknown): boolean {
  return (
    isFunction(value) &&
    isObject(value.prototype) &&
    (Reflect.ownKeys(value.prototype).length > 1 || sourceOf(value).startsWith('class'))
  );
}

export const sourceOf = (fn: Fn): string => Function.prototype.toString.call(fn);

/**
 * Whether a function's source starts with `function`. A method that is written in a class never does, so a
 * method that does is most likely a wrapper that another decorator has put in its place.
 */
export const looksLikeWrapper = (fn: Fn): boolean => /^(async )?function\b/.test(sourceOf(fn));

/** `AsyncFunction`, `GeneratorFunction` or `AsyncGeneratorFunction`; empty for any other function. */
export const functionKindOf = (fn: Fn): string =>
  (fn as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] ?? '';

/** `Date` for a date, and so on, from any realm. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** Reads a property without running a getter. */
export const ownValue = (holder: object, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(holder, key)?.value;

/** Reads a property of any value, even of `undefined`. */
export const propertyOf = (value: unknown, key: PropertyKey): unknown =>
  (value as Record<PropertyKey, unknown> | undefined)?.[key];

export function hasMethods(value: unknown, ...names: string[]): boolean {
  return names.every((name) => isFunction(propertyOf(value, name)));
}

/** What an object inherits from. */
export const parentOf = (object: object): object | null => Object.getPrototypeOf(object) as object | null;

/** `start` and all that it inherits from, nearest first. */
export function chainOf(start: object | null): object[] {
  const chain: object[] = [];
  for (let link = start; link; link = parentOf(link)) chain.push(link);
  return chain;
}

/**
 * `start` and all that it inherits from, less `Object.prototype`. That is recognised by one of its keys,
 * since another realm has its own.
 */
export const chainBelowObject = (start: object): object[] =>
  chainOf(start).filter((link) => !Object.hasOwn(link, 'isPrototypeOf'));

const isData = (value: unknown): value is Readonly<Record<PropertyKey, unknown>> =>
  Array.isArray(value) || isPlainObject(value);

/** Compares arrays and plain objects by content, and all else by identity. `depth` puts an end to a cycle. */
export function isEqual(a: unknown, b: unknown, depth = 9): boolean {
  if (Object.is(a, b)) return true;
  if (!depth || !isData(a) || !isData(b)) return false;
  return [a, b].flatMap(Reflect.ownKeys).every((key) => isEqual(a[key], b[key], depth - 1));
}

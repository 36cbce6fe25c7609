/**
 * The last prototype before `Object.prototype`. It leads to `Promise` or `Observable` from any subclass,
 * realm or copy of a library, with no need to import that library.
 */
export function rootPrototype(value: object): Record<PropertyKey, unknown> {
  const parent: object | null = Object.getPrototypeOf(value);
  return parent && Object.getPrototypeOf(parent) ? rootPrototype(parent) : (value as Record<string, unknown>);
}

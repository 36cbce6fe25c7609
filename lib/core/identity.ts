import type { Fn } from './values.js';

/** The metadata key under which every replacement points to the function at the bottom of its stack. */
const ORIGINAL = 'biwrap:original';

/** Makes `replacement` pass for `fn`, and returns what to install. */
export function standIn(replacement: Fn, fn: Fn, isSubclass: boolean): Fn {
  const original: Fn = Reflect.getOwnMetadata(ORIGINAL, fn) ?? fn;
  const claimedBy: Fn = Reflect.getOwnMetadata(ORIGINAL, replacement) ?? original;
  // One function can't carry the routes and guards of two methods, and a frozen one can carry none.
  if (!isSubclass && (claimedBy !== original || !Object.isExtensible(replacement))) {
    const shared = replacement;
    replacement = function (...args) {
      return shared.apply(this, args);
    };
  }

  // What the author put on the replacement is deliberate, so it wins.
  for (const key of Reflect.ownKeys(fn)) {
    if (key === 'name' || key === 'length' || !Object.hasOwn(replacement, key)) {
      Object.defineProperty(replacement, key, Object.getOwnPropertyDescriptor(fn, key)!);
    }
  }
  // A subclass inherits the rest, and Inversify must not take a base's entries for the class's own.
  for (const key of isSubclass ? Reflect.getOwnMetadataKeys(fn) : Reflect.getMetadataKeys(fn)) {
    if (!Reflect.hasOwnMetadata(key, replacement)) {
      Reflect.defineMetadata(key, Reflect.getMetadata(key, fn), replacement);
    }
  }
  Reflect.defineMetadata(ORIGINAL, original, replacement);
  return replacement;
}

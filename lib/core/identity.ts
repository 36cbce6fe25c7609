import { chainOf, type Fn, functionKindOf, parentOf } from '../checks/values.js';
import { ownMetadata, ownMetadataKeys, writeMetadata } from '../platform/metadata.js';

/** The metadata key under which every replacement points to the function at the bottom of its stack. */
const ORIGINAL = 'biwrap:original';

export const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

/** The function as its author wrote it, beneath any wrappers. */
export const originalOf = (fn: Fn): Fn => ownMetadata<Fn>(ORIGINAL, fn) ?? fn;

/** Makes `replacement` pass for `fn`, and returns what to install. */
export function withIdentityOf(replacement: Fn, fn: Fn, isSubclass = false): Fn {
  let ownEntries: unknown[] = ownMetadataKeys(replacement);
  const original = originalOf(fn);
  const claimedBy = ownEntries.includes(ORIGINAL) ? originalOf(replacement) : original;
  // A shared replacement may owe its kind to the function that it stood in for first.
  const kind = functionKindOf(replacement);
  const model = kind && (claimedBy === original || kind !== functionKindOf(claimedBy)) ? replacement : fn;
  // One function can't carry the routes and guards of two methods, and a frozen one can carry none.
  if (!isSubclass && (claimedBy !== original || !Object.isExtensible(replacement))) {
    replacement = forwarding(replacement);
    ownEntries = [];
  }
  // `constructor`, `instanceof` and the tag all go by the prototype. MobX asks, to find generators.
  if (functionKindOf(model)) Object.setPrototypeOf(replacement, parentOf(model));

  // What the author put on the replacement is deliberate, so it wins.
  for (const key of Reflect.ownKeys(fn)) {
    if (key === 'name' || key === 'length' || (!Object.hasOwn(replacement, key) && key !== PROMISIFIED)) {
      Object.defineProperty(replacement, key, Object.getOwnPropertyDescriptor(fn, key)!);
    }
  }
  // A subclass inherits the rest, and Inversify must not take a base's entries for the class's own.
  for (const holder of isSubclass ? [fn] : chainOf(fn).reverse()) {
    for (const key of ownMetadataKeys(holder)) {
      if (!ownEntries.includes(key)) writeMetadata(key, ownMetadata(key, holder), replacement);
    }
  }
  writeMetadata(ORIGINAL, original, replacement);
  return replacement;
}

/** A function that does what `fn` does and looks the same, but whose metadata is its own. */
export function forwarderTo(fn: Fn): Fn {
  const forwarder = withIdentityOf(forwarding(fn), fn);
  const twin = Object.getOwnPropertyDescriptor(fn, PROMISIFIED);
  return twin ? Object.defineProperty(forwarder, PROMISIFIED, { ...twin, configurable: true }) : forwarder;
}

function forwarding(fn: Fn): Fn {
  return function (...args) {
    return fn.apply(this, args);
  };
}

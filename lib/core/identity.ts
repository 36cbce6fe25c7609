import { chainOf, type Fn, functionKindOf, parentOf } from '../checks/values.js';
import { ownMetadata, ownMetadataKeys, writeMetadata } from '../platform/metadata.js';

/** The metadata key under which every replacement points to the function at the bottom of its stack. */
const ORIGINAL = 'biwrap:original';

export const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

/** The function as its author wrote it, beneath any wrappers. */
export const originalOf = (fn: Fn): Fn => ownMetadata<Fn>(ORIGINAL, fn) ?? fn;

/**
 * Gives `replacement` the name, length, kind, own properties and metadata of `fn`, so that a framework takes
 * it for `fn`. It returns the function to install, which is `replacement` unless that can't carry them.
 * `isSubclass` says that `fn` is a class, and `replacement` its subclass.
 */
export function withIdentityOf(replacement: Fn, fn: Fn, isSubclass = false): Fn {
  let ownEntries: unknown[] = ownMetadataKeys(replacement);
  const original = originalOf(fn);
  // An author may return one replacement for several methods. This is the one that it first stood in for.
  const claimedBy = ownEntries.includes(ORIGINAL) ? originalOf(replacement) : original;
  // The result should say whether it is async or a generator, and `model` is the function that it takes this
  // from. That is the replacement if its author wrote it so, and otherwise `fn`. A shared replacement can
  // mislead here. If a plain one first stood in for an async method, it now says that it is async, and must
  // not pass that on to a sync method. So a kind that it has in common with `claimedBy` doesn't count.
  const kind = functionKindOf(replacement);
  const model = kind && (claimedBy === original || kind !== functionKindOf(claimedBy)) ? replacement : fn;
  // A replacement that already stands in for another method can't carry the routes and guards of both, and a
  // frozen one can carry none. A new function that forwards to it takes its place.
  if (!isSubclass && (claimedBy !== original || !Object.isExtensible(replacement))) {
    replacement = forwarding(replacement);
    ownEntries = [];
  }
  // A function's kind shows in `constructor`, `instanceof` and its tag, which all come from its prototype.
  // MobX looks there to find generators.
  if (functionKindOf(model)) Object.setPrototypeOf(replacement, parentOf(model));

  // A property that the author put on the replacement is deliberate, so it wins. Every function has a `name`
  // and a `length`, so those two are overwritten. The twin for util.promisify is left out, since it would
  // call `fn` without the wrapper. `wrapFunction` wraps it instead.
  for (const key of Reflect.ownKeys(fn)) {
    if (key === 'name' || key === 'length' || (!Object.hasOwn(replacement, key) && key !== PROMISIFIED)) {
      Object.defineProperty(replacement, key, Object.getOwnPropertyDescriptor(fn, key)!);
    }
  }
  // A function gets inherited metadata too. A subclass gets only the class's own entries: it inherits the
  // others anyway, and Inversify would take copies of them for the class's own.
  for (const holder of isSubclass ? [fn] : chainOf(fn).reverse()) {
    for (const key of ownMetadataKeys(holder)) {
      if (!ownEntries.includes(key)) writeMetadata(key, ownMetadata(key, holder), replacement);
    }
  }
  writeMetadata(ORIGINAL, original, replacement);
  return replacement;
}

/**
 * A function that does what `fn` does and looks the same, but whose metadata is its own. It adds nothing to a
 * call, so it keeps the twin for util.promisify as it is.
 */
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

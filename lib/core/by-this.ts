import { pruned, type Reference, strongly, weakly } from '../platform/weak-references.js';
import type { Site } from './site.js';

// A decorated function keeps its state in a WeakMap, with an entry for each `this` that it was called on.
// That leads from the function to an object's state. `Memoize.clear(object)` and `Debounce.flush(object)`
// need the other direction, from an object to every function that has state for it. The lists in this file
// give that. A "keeper" is whatever holds one function's WeakMap.

/** For each object, the keepers of all functions that have been called with it as `this`. */
export type ByThis<Keeper> = WeakMap<object, Reference<Keeper>[]>;

/**
 * Makes the function that adds `keeper` to the list of a call's `this`. That function returns whether the
 * list holds the keeper only weakly.
 *
 * A method lives as long as its class, so every list holds its keeper strongly. A plain function or a field's
 * function may be a listener, whose `this` is an emitter that outlives it. The emitter's list must not keep
 * the listener's state alive. So only the list of `home` holds such a keeper strongly, which for a field is
 * the object that has the field (see whose-call.ts).
 */
export function createListUnder<Keeper extends object>(
  lists: ByThis<Keeper>,
  keeper: Keeper,
  { kind }: Site,
  home: object,
): (self: object) => boolean {
  const strong = strongly(keeper);
  let ofOthers = kind === 'function' || kind === 'field' ? undefined : strong;
  return (self) => {
    const reference = self === home ? strong : (ofOthers ??= weakly(keeper));
    const list = pruned(lists.get(self));
    if (!list.includes(reference)) lists.set(self, list.concat(reference));
    return reference !== strong;
  };
}

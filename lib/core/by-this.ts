import { pruned, type Reference, strongly, weakly } from '../platform/weak-references.js';
import type { Site } from './site.js';

/** For each object, what the functions that it was the `this` of keep their state in. */
export type ByThis<Keeper> = WeakMap<object, Reference<Keeper>[]>;

/**
 * Makes the function that lists `keeper` under a call's `this`. A plain function or a field's may be the listener of
 * an emitter that outlives it, so only its `home` holds it strongly. A method lives as long as its class anyway.
 * The function says whether the reference is weak.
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

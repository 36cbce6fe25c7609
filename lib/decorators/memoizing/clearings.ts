import { chainOf, type Key } from '../../checks/values.js';
import { prototypeFor } from '../../core/records/uses.js';
import type { Site } from '../../lite.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { sharedByBuilds } from '../../platform/shared.js';
import { pruned, type Reference, targetsOf, weakly } from '../../platform/weak-references.js';

// `Memoize.clear(Class, 'name')` must forget a member's results for every object, but the objects can't be
// listed. Nor can the memoized functions, since a field has one for each object. So each memoized member has
// a count, which that call raises. A function compares the count at each call, and drops its caches if the
// count has moved.

/** How often each member was cleared through its class. */
const clearings = sharedByBuilds('clearings', () => new WeakMap<Site, { count: number }>());
/**
 * The sites of all memoized instance members. They are held weakly, so that a class can still be collected.
 */
const members = sharedByBuilds('memoized members', () => ({ list: [] as Reference<Site>[] }));

export function clearingsOf(site: Site): { readonly count: number } {
  return getOrCreate(clearings, site, () => {
    if (site.kind !== 'function' && !site.static) {
      members.list = pruned(members.list);
      members.list.push(weakly(site));
    }
    return { count: 0 };
  });
}

/**
 * Raises the count of each member of this name in the class, in its ancestors, which `super` reaches, and in
 * its subclasses.
 */
export function countClearing(Class: object, member: Key): void {
  const inherits = (a: object, b: object): boolean => chainOf(prototypeFor(a)).includes(prototypeFor(b));
  for (const site of targetsOf(members.list)) {
    const { name, owner = Class } = site;
    if (name === member && (inherits(owner, Class) || inherits(Class, owner))) clearings.get(site)!.count++;
  }
}

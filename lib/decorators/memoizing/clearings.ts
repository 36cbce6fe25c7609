import { chainOf, type Key } from '../../checks/values.js';
import { prototypeFor } from '../../core/records/uses.js';
import type { Site } from '../../lite.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { sharedByBuilds } from '../../platform/shared.js';
import { pruned, type Reference, targetsOf, weakly } from '../../platform/weak-references.js';

/** How often each member was cleared through its class. A field has a function for each object, too many to list. */
const clearings = sharedByBuilds('clearings', () => new WeakMap<Site, { count: number }>());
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

/** Reaches an instance member as the class has it, behind its `super`, and in its subclasses. */
export function countClearing(Class: object, member: Key): void {
  const inherits = (a: object, b: object): boolean => chainOf(prototypeFor(a)).includes(prototypeFor(b));
  for (const site of targetsOf(members.list)) {
    const { name, owner = Class } = site;
    if (name === member && (inherits(owner, Class) || inherits(Class, owner))) clearings.get(site)!.count++;
  }
}

import { type Fn, sourceOf } from '../checks/values.js';
import { memberName, type Site } from '../core/site.js';
import { getOrCreate } from '../platform/get-or-create.js';

// The same line of a program can be decorated many times. A field is wrapped anew for each object, always
// with the same site. `D(fn)` gets a new site each time that it runs, and often a new function, so all plain
// functions share one list.
const ofMembers = new WeakMap<Site, Set<string>>();
const ofFunctions = new Set<string>();

/**
 * Warns of a use of a decorator, unless it has warned of that use before. `cause` is the function at fault.
 */
export function warnOnce(decorator: string, site: Site, cause: Fn, problem: string): void {
  const warning = `@${decorator} on ${memberName(site)}: ${problem}`;
  const given = site.kind === 'function' ? ofFunctions : getOrCreate(ofMembers, site, () => new Set());
  // The source tells apart two functions that have no name.
  const id = warning + sourceOf(cause);
  if (given.has(id)) return;
  given.add(id);
  console.warn(warning);
}

import { functionKindOf } from '../../checks/values.js';
import { memberName } from '../../core/site.js';
import type { Site, Wrapped } from '../../lite.js';

// A field is wrapped anew for each object.
const warned = new WeakSet<Site>();

export function warnOfGenerator(decorator: string, fn: Wrapped, site: Site): void {
  if (!functionKindOf(fn).includes('Generator') || warned.has(site)) return;
  warned.add(site);
  const fix = `Put it on the method that opens the stream. If it stands on the class, add @${decorator}.skip.`;
  console.warn(`@${decorator} on ${memberName(site)}: it can't see a generator's steps. ${fix}`);
}

import { functionKindOf } from '../../checks/values.js';
import { originalOf } from '../../core/identity.js';
import type { Site, Wrapped } from '../../lite.js';
import { warnOnce } from '../../makers/warn-once.js';

export function warnOfGenerator(decorator: string, fn: Wrapped, site: Site): void {
  if (!functionKindOf(fn).includes('Generator')) return;
  const fix = `Put it on the method that opens the stream. If it stands on the class, add @${decorator}.skip.`;
  warnOnce(decorator, site, originalOf(fn), `it can't see a generator's steps. ${fix}`);
}

import { isFunction } from '../../checks/values.js';
import type { Site } from '../../lite.js';

/** A field's function is often passed around, and is still its object's. A subclass may call a static one as its own. */
export const countsForFieldOwner = (site: Site, self: unknown): boolean =>
  site.kind === 'field' && !(site.static && isFunction(self));

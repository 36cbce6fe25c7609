import type { Fn } from '../../checks/values.js';
import { originalOf } from '../../core/identity.js';
import type { Site } from '../../lite.js';

interface Listing {
  readonly decorator: string;
  readonly site: Site;
  readonly replacement: Fn;
}

/**
 * A function's `this` may be any object, such as an emitter, that its user doesn't know of. So a replacement is listed
 * here for as long as it is busy: under a plain function's site, or under a field's object and function.
 */
export const busy = new WeakMap<object, Set<Listing>>();

/** Notes that a period or a run has begun, or that it has ended. */
export type Track = (part: object, isUnderWay: boolean) => void;

/** Keeps what is under way for one replacement of `fn` in `parts`. */
export function tracker(parts: Set<object>, listing: Listing, fn: Fn, fallbackSelf: object): Track {
  const { kind } = listing.site;
  // A method's function is that of all objects, and one object's `cancel` must not drop the calls of the others.
  const holders = kind === 'method' ? [] : kind === 'field' ? [fallbackSelf, originalOf(fn)] : [fallbackSelf];
  return (part, isUnderWay) => {
    parts[isUnderWay ? 'add' : 'delete'](part);
    for (const holder of holders) {
      if (!busy.has(holder)) busy.set(holder, new Set());
      busy.get(holder)![parts.size > 0 ? 'add' : 'delete'](listing);
    }
  };
}

import type { Site } from '../../lite.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { sharedByBuilds } from '../../platform/shared.js';

export interface Activity {
  readonly decorator: string;
  readonly site: Site;
  readonly replacement: unknown;
  /** Its periods, and the promises of its runs, that have not ended. */
  readonly parts: Set<unknown>;
}

/**
 * A function's `this` may be any object, such as an emitter, that its user doesn't know of. So its activity is listed
 * here for as long as it is busy, under a plain function's site or under the object that has the field.
 */
export const busy = sharedByBuilds('busy functions', () => new WeakMap<object, Set<Activity>>());

/** Notes that a period or a run has begun, or that it has ended. */
export type Track = (part: object, isUnderWay: boolean) => void;

export function tracker(activity: Activity, home: object | undefined): Track {
  const { parts } = activity;
  const listed = home && getOrCreate(busy, home, () => new Set());
  return (part, isUnderWay) => {
    if (isUnderWay) parts.add(part);
    else parts.delete(part);
    if (parts.size > 0) listed?.add(activity);
    else listed?.delete(activity);
  };
}

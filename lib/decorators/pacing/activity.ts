import type { Site } from '../../lite.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { sharedByBuilds } from '../../platform/shared.js';

// `Debounce.flush(fn)` must reach a function's waiting calls whatever their `this` was. That may be any
// object, such as an emitter, and state is kept under it, where nobody who has only the function can look. So
// the state of a plain function or a field's is also listed in `busy`, under the function's home. It is
// listed only while a period or a run is under way, so that idle state can be freed.

/**
 * What one replacement has under way. A replacement is a debounced or throttled function's state for one
 * `this`.
 */
export interface Activity {
  readonly decorator: string;
  readonly site: Site;
  readonly replacement: unknown;
  /** Its periods, and the promises of its runs, that have not ended. */
  readonly parts: Set<unknown>;
}

/** The activities that are under way, by their function's home. */
export const busy = sharedByBuilds('busy functions', () => new WeakMap<object, Set<Activity>>());

/** Notes that a period or a run has begun, or that it has ended. */
export type Track = (part: object, isUnderWay: boolean) => void;

/**
 * Makes the `Track` for an activity. Without `home`, the activity's parts are kept up to date but it is never
 * listed.
 */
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

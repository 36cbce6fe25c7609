import { failCall } from '../../core/emitted-types.js';
import type { Site, Wrapped } from '../../lite.js';

/**
 * Passes each call of `fn` to the function that `choose` gives. If `choose` throws, an async method rejects.
 */
export function routeEachCall(
  fn: Wrapped,
  site: Site,
  choose: (self: unknown, args: unknown[]) => Wrapped,
): Wrapped {
  return function (...args) {
    let chosen: Wrapped;
    try {
      chosen = choose(this, args);
    } catch (error) {
      return failCall(fn, site, error);
    }
    return chosen.apply(this, args);
  };
}

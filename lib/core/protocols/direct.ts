import type { Fn } from '../../checks/values.js';
import type { Site } from '../site.js';
import type { Placement } from './placement.js';

/** Adapts a function or class that is passed by itself. */
export function directPlacement(target: Fn, isClass: boolean): Placement {
  const site: Site = {
    kind: isClass ? 'class' : 'function',
    name: target.name,
    static: false,
    owner: isClass ? target : undefined,
  };
  return { sites: [site], replace: (wrap) => wrap(target, site) };
}

import type { Fn } from '../values.js';
import type { Placement } from './placement.js';

/** Adapts a function or class that is passed by itself. */
export function directPlacement(target: Fn, isClass: boolean): Placement {
  return {
    site: {
      kind: isClass ? 'class' : 'function',
      name: target.name,
      static: false,
      owner: isClass ? target : undefined,
    },
    replace: (wrap) => wrap(target),
  };
}

import type { Form } from '../forms.js';
import { type Fn, isClass } from '../values.js';
import { directPlacement } from './direct.js';
import { legacyPlacement } from './legacy.js';
import type { Placement } from './placement.js';
import { standardPlacement } from './standard.js';

export function placementOf(form: Form, args: unknown[]): Placement {
  if (form === 'legacy') return legacyPlacement(...(args as Parameters<typeof legacyPlacement>));
  if (form === 'standard') return standardPlacement(...(args as Parameters<typeof standardPlacement>));
  return directPlacement(args[0] as Fn, isClass(args[0]));
}

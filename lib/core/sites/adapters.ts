import type { Form } from '../forms.js';
import { type Fn, isClass } from '../values.js';
import { directPlacement } from './direct.js';
import { type LegacyArguments, legacyPlacement } from './legacy.js';
import type { Placement } from './placement.js';
import { type StandardArguments, standardPlacement } from './standard.js';

export function placementOf(form: Form, args: unknown[]): Placement {
  if (form === 'legacy') return legacyPlacement(...(args as LegacyArguments));
  if (form === 'standard') return standardPlacement(...(args as StandardArguments));
  return directPlacement(args[0] as Fn, isClass(args[0]));
}

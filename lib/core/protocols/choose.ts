import { type Fn, isClass } from '../../checks/values.js';
import type { Form } from '../forms.js';
import { directPlacement } from './direct.js';
import { type LegacyCall, legacyPlacement } from './legacy.js';
import type { PairChoice, Placement } from './placement.js';
import { type StandardCall, standardPlacement } from './standard.js';

export function placementOf(form: Form, args: readonly unknown[], choice: PairChoice): Placement {
  if (form === 'legacy') return legacyPlacement(args as LegacyCall, choice);
  if (form === 'standard') return standardPlacement(args as StandardCall, choice);
  return directPlacement(args[0] as Fn, isClass(args[0]));
}

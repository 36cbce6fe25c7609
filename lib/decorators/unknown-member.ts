import type { Key } from '../checks/values.js';
import { BiwrapError } from '../index.js';

/** For `clear`, `cancel` and the like, where a misspelt name would otherwise do nothing in silence. */
export function unknownMember(decorator: string, adjective: string, key: Key): BiwrapError {
  const problem = `"${String(key)}" is no ${adjective} member. Pass the name of one.`;
  return new BiwrapError('INVALID_OPTION', problem, { decorator });
}

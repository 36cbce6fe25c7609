import { isPlainObject, type Key } from '../../checks/values.js';
import { BiwrapError, type Member } from '../../lite.js';

export interface WithMembers {
  readonly name: string;
  readonly membersOf: (object: object) => Member<unknown>[];
}

export function unknownMember(decorator: string, adjective: string, key: Key): BiwrapError {
  const problem = `"${String(key)}" is no ${adjective} member of this object. Check the name, and pass the real object, since a mock has none.`;
  return new BiwrapError('INVALID_OPTION', problem, { decorator });
}

/** For `clear`, `cancel` and the like, where a misspelt name would otherwise do nothing in silence. */
export function checkMember(
  { name, membersOf }: WithMembers,
  adjective: string,
  object: object,
  key?: Key,
): void {
  if (key === undefined || membersOf(object).some(({ site }) => site.name === key)) return;
  // Vue binds a component's methods to a plain object, which shows none of their decorators.
  if (!(isPlainObject(object) && key in object)) throw unknownMember(name, adjective, key);
}

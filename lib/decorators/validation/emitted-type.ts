import { isFunction, isPlainObject, isString } from '../../checks/values.js';
import type { TypeConstructor } from './checks.js';

/** The constructor to check a parameter with, if its emitted type tells one. */
export function constructorFor(emitted: unknown): TypeConstructor | undefined {
  // Object stands for any type that has no constructor.
  if (isFunction(emitted)) return emitted === Object ? undefined : (emitted as object as TypeConstructor);
  return isPlainObject(emitted) ? constructorOfEnum(emitted) : undefined;
}

/** SWC can't see into another file, and so emits an imported enum itself where tsc emits `String` or `Number`. */
function constructorOfEnum(members: Readonly<Record<string, unknown>>): TypeConstructor | undefined {
  const values = Object.values(members);
  if (values.length === 0) return undefined;
  if (values.every(isString)) return String;
  // A numeric enum also leads from each number back to a name.
  const isNumeric = values.every((value) =>
    typeof value === 'number'
      ? isString(members[value])
      : isString(value) && typeof members[value] === 'number',
  );
  return isNumeric ? Number : undefined;
}

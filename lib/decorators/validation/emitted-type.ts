import { isFunction, isPlainObject, isString, propertyOf } from '../../checks/values.js';
import { type Check, checkFor, type TypeConstructor } from './checks.js';

/** The check for a parameter, if its emitted type tells one. */
export function checkForEmitted(emitted: unknown): Check | undefined {
  // Object stands for any type that has no constructor.
  if (isFunction(emitted))
    return emitted === Object ? undefined : checkFor(emitted as object as TypeConstructor);
  return isPlainObject(emitted) ? checkForEnum(emitted) : undefined;
}

/**
 * SWC can't see into another file, and so emits the value that has the type's name. That is the enum itself where tsc
 * emits `String` or `Number`, but it may be any other object.
 */
function checkForEnum(members: Readonly<Record<string, unknown>>): Check | undefined {
  const values = Object.values(members);
  // No enum has a hidden key, as a schema of TypeBox does.
  if (values.length === 0 || Reflect.ownKeys(members).length > values.length) return undefined;
  if (values.every(isString)) {
    const asEnum = checkFor(String);
    // With `type Theme = typeof Theme`, an argument has the object's own shape.
    const hasShape = (value: unknown): boolean =>
      Object.keys(members).every((key) => isString(propertyOf(value, key)));
    return (value) => (hasShape(value) ? undefined : asEnum(value));
  }
  // A numeric enum also leads from each number back to a name.
  const isNumeric = values.every((value) =>
    typeof value === 'number'
      ? isString(members[value])
      : isString(value) && typeof members[value] === 'number',
  );
  return isNumeric ? checkFor(Number) : undefined;
}

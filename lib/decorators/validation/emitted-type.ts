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
 * The check for an emitted type that is an object, if that object is an enum. SWC can't see into another
 * file, so for an imported type it emits whatever value has that name. For an enum that is the enum's object,
 * where tsc emits `String` or `Number`. But it may also be any other object, which gets no check.
 */
function checkForEnum(members: Readonly<Record<string, unknown>>): Check | undefined {
  const values = Object.values(members);
  // No enum has a hidden key, as a schema of TypeBox does.
  if (values.length === 0 || Reflect.ownKeys(members).length > values.length) return undefined;
  if (values.every(isString)) {
    const asEnum = checkFor(String);
    // An object of strings may also be a constant with `type Theme = typeof Theme`, whose arguments have its
    // shape.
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

import {
  chainOf,
  type Fn,
  isFunction,
  isPlainObject,
  isPrototype,
  isString,
  ownValue,
  parentOf,
  sourceOf,
} from '../../checks/values.js';
import { originalOf } from '../../core/identity.js';
import { BiwrapError, type Site } from '../../lite.js';
import { tokensOf } from '../../parameters/tokens.js';
import { getOrCreate } from '../../platform/get-or-create.js';

// A key of `Cached` names classes in two cases: that of an object which inherits the cached member, and those
// of the DTOs among the arguments. This file finds those classes, and decides which instances are plain
// enough to be written as data.

export type AnyClass = Fn;

export const nameOf = ({ name }: AnyClass): string => (isString(name) ? name : '');

/** The class of `self`, unless that is the one that declares the member. */
export function inheritingClassOf({ owner, static: isStatic }: Site, self: unknown): AnyClass | undefined {
  if (!owner || isFunction(self) !== isStatic || isPlainObject(self)) return undefined;
  const Class: unknown = isStatic ? self : (self as object | undefined)?.constructor;
  // A subclass from `onClass: 'self'` stands in for the class that it was made from.
  return isFunction(Class) && Class !== owner && originalOf(Class) !== originalOf(owner as Fn)
    ? Class
    : undefined;
}

/**
 * For each member and class name, the class that has claimed the name. It is `undefined` once two classes
 * have.
 */
const claims = new WeakMap<Site, Map<string, AnyClass | undefined>>();

/**
 * Throws unless this class is the only one of its name that the member has met. Another process knows a class
 * only by its name, so two namesakes, or classes with no name, would get each other's results.
 */
export function claimName(site: Site, Class: AnyClass): void {
  const names = getOrCreate(claims, site, () => new Map());
  const name = nameOf(Class);
  const original = originalOf(Class);
  if (name && names.get(name) === original) return;

  const isFree = name !== '' && !names.has(name);
  names.set(name, isFree ? original : undefined);
  if (isFree) return;
  const problem = name ? `two classes are named ${name}` : 'a class has no name';
  const message = `${problem}, so its calls can't be told from another's, and run uncached. Give each class a name of its own.`;
  throw new BiwrapError('UNSUPPORTED_SITE', message, { decorator: 'Cached', site });
}

const addsOnlyData = (prototype: object): boolean =>
  Reflect.ownKeys(prototype).length === 1 && hidesNoState(prototype);

/** The class of an instance whose whole state is its own data properties. */
export function dataClassOf(instance: object): AnyClass | undefined {
  const prototype = parentOf(instance)!;
  if (!chainOf(prototype).slice(0, -1).every(addsOnlyData)) return undefined;
  const hasAccessor = Object.values(Object.getOwnPropertyDescriptors(instance)).some(
    (each) => !('value' in each),
  );
  return hasAccessor ? undefined : (ownValue(prototype, 'constructor') as AnyClass);
}

/**
 * Whether the chain ends in an object with properties of its own, and not in some realm's `Object.prototype`.
 */
export function inheritsData(object: object): boolean {
  const prototype = parentOf(object);
  if (prototype === Object.prototype || prototype === Array.prototype || !prototype) return false;
  const root = chainOf(prototype).at(-1)!;
  return !(isPrototype(root) && Object.hasOwn(root, 'isPrototypeOf')) && Reflect.ownKeys(root).length > 0;
}

/**
 * Whether the time is all that a date holds. A fake clock's date is a subclass, with a `constructor` of its
 * own.
 */
export function isOnlyTime(date: Date): boolean {
  // The last two prototypes are those of `Date` and of `Object`.
  const subclasses = chainOf(date).slice(1, -2);
  return Reflect.ownKeys(date).every((key) => key === 'constructor') && subclasses.every(hidesNoState);
}

/**
 * Finds signs of hidden state in a class's source: native code, `#name`, or what a compiler makes of `#name`
 * for an older target, as in `_name.set(this, …)` and `__privateAdd(this, …)`.
 */
const PRIVATE_STATE = /(^| )(#|\[ native code|(\. (set|add)|\w*private\w*) \( this [,)])/i;

const verdicts = new WeakMap<object, boolean>();

function hidesNoState(prototype: object): boolean {
  return getOrCreate(verdicts, prototype, () => declaresNothingPrivate(prototype));
}

function declaresNothingPrivate(prototype: object): boolean {
  const Class = ownValue(prototype, 'constructor');
  if (!isFunction(Class)) return false;
  const code = Array.from(tokensOf(sourceOf(Class)), ({ text }) =>
    /^["'`/}]./s.test(text) ? 'literal' : text,
  );
  return !PRIVATE_STATE.test(code.join(' '));
}

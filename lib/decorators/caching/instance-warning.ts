import { chainOf, type Fn, isFunction, isString, ownValue, sourceOf } from '../../checks/values.js';
import { memberName, type Site } from '../../core/site.js';
import { runReporting } from '../../results/rejections.js';

const warned = new WeakSet<Site>();

/**
 * Warns once for each member whose result holds an instance of a class. It does so on any store, since a
 * store in memory hides what the one in production will do to the instance.
 */
export function warnOfInstances(result: unknown, site: Site): void {
  if (warned.has(site)) return;
  const Class = runReporting(() => classInside(result));
  if (!Class) return;
  warned.add(site);
  console.warn(
    `@Cached on ${memberName(site)}: its result holds an instance of ${ownNameOf(Class) || 'a class'}, which a store such as ` +
      'Redis gives back as plain data, without its methods or what it hides from a response. ' +
      'Pass "revive" to rebuild it, or revive: (data) => data if plain data is meant.',
  );
}

/** The class of an instance at any depth, unless it is built in. It runs no getter. */
function classInside(result: unknown): Fn | undefined {
  // A Set visits what is added while it is walked, and each object once, so depth and cycles do no harm.
  const objects = new Set<object>();
  const meet = (part: unknown): void => {
    if (typeof part === 'object' && part) objects.add(part);
  };

  meet(result);
  for (const object of objects) {
    const Class = classOf(object);
    if (Class && !isBuiltIn(Class)) return Class;
    // A Buffer has a key for each byte.
    if (ArrayBuffer.isView(object)) continue;
    if (Class?.name === 'Map' || Class?.name === 'Set') {
      for (const entry of (object as Set<unknown>).entries()) entry.forEach(meet);
    }
    for (const key of Object.keys(object)) meet(ownValue(object, key));
  }
  return undefined;
}

/**
 * An object's class. The search starts at the object itself, since a fake clock's date names the real `Date`
 * there.
 */
function classOf(object: object): Fn | undefined {
  return chainOf(object)
    .map((link) => ownValue(link, 'constructor'))
    .find(isFunction);
}

/**
 * Whether the class is the platform's. Node writes some in JavaScript, such as `URL`, so those are found
 * among the globals. Another realm's are not among them, and are found by their native source.
 */
function isBuiltIn(Class: Fn): boolean {
  return (
    Reflect.get(globalThis, ownNameOf(Class)) === Class || /\[native code\]\s*\}\s*$/.test(sourceOf(Class))
  );
}

/** Unlike the `nameOf` that keys use, it runs no getter. */
function ownNameOf(Class: Fn): string {
  const name = ownValue(Class, 'name');
  return isString(name) ? name : '';
}

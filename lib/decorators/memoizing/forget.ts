import { chainOf, isFunction, isObject, type Key } from '../../checks/values.js';
import { methodAmong, prototypeFor } from '../../core/records/uses.js';
import { checkMember, unknownMember, type WithMembers } from '../members/unknown-member.js';
import { countClearing } from './clearings.js';
import { attachedTo, cachesOf } from './results-by-object.js';

/**
 * The functions in an object's memoized fields. Such a function may have been called with any `this`, and all
 * its results are still this object's.
 */
function fieldsOf(decorator: WithMembers, object: object, member?: Key): unknown[] {
  return decorator
    .membersOf(object)
    .filter(({ site }) => site.kind === 'field' && site.name === (member ?? site.name))
    .map(({ site }): unknown => Reflect.get(object, site.name));
}

/**
 * Given a class and a name, clears that instance member for all objects. It does nothing if a memoized static
 * has that name.
 */
function clearInstances(decorator: WithMembers, Class: object, member?: Key): void {
  if (member === undefined || !isFunction(Class)) return;
  if (decorator.membersOf(Class).some(({ site }) => site.static && site.name === member)) return;
  countClearing(Class, member);
  // A mixin's method is declared in a class that is no ancestor, so no count reaches it, and it is cleared
  // directly.
  for (const results of attachedTo(methodAmong(chainOf(prototypeFor(Class)), member))) results.clear();
}

export function clear(decorator: WithMembers, object: object, member?: Key): void {
  checkMember(decorator, 'memoized', object, member);
  clearInstances(decorator, object, member);
  for (const cache of cachesOf(object, member)) cache.clear();
  const functions = [...(member === undefined ? [object] : []), ...fieldsOf(decorator, object, member)];
  for (const results of functions.flatMap(attachedTo)) results.clear();
}

export function evict(
  decorator: WithMembers,
  object: object,
  member: Key | undefined,
  args: readonly unknown[],
): void {
  if (!isObject(object) || (member === undefined && attachedTo(object).length === 0)) {
    throw unknownMember(decorator.name, 'memoized', String(member));
  }
  checkMember(decorator, 'memoized', object, member);
  clearInstances(decorator, object, member);
  if (member !== undefined) for (const cache of cachesOf(object, member)) cache.forgetCall(object, args);

  // The call is also forgotten through the function, since a mixin may have copied it under another name than
  // its caches are listed by.
  const fn = member === undefined ? object : methodAmong(chainOf(object), member);
  const isPassedAround = member === undefined || fieldsOf(decorator, object, member).length > 0;
  for (const results of attachedTo(fn)) results.forgetCall(object, args, isPassedAround);
}

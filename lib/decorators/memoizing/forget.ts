import { chainOf, isObject, type Key } from '../../checks/values.js';
import { methodAmong } from '../../core/records/uses.js';
import { checkMember, unknownMember, type WithMembers } from '../unknown-member.js';
import { attachedTo, calledOn } from './results-by-object.js';

/** The functions in an object's memoized fields. Each is the object's own, and may have been called without it. */
function fieldsOf(decorator: WithMembers, object: object, member?: Key): unknown[] {
  return decorator
    .membersOf(object)
    .filter(({ site }) => site.kind === 'field' && site.name === (member ?? site.name))
    .map(({ site }): unknown => Reflect.get(object, site.name));
}

export function clear(decorator: WithMembers, object: object, member?: Key): void {
  checkMember(decorator, 'memoized', object, member);
  for (const results of calledOn(object, member)) results.clear(object);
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
  if (member !== undefined) for (const results of calledOn(object, member)) results.forgetCall(object, args);

  // Through the function too, since a mixin may have copied it under another name than its caches have.
  const fn = member === undefined ? object : methodAmong(chainOf(object), member);
  const isPassedAround = member === undefined || fieldsOf(decorator, object, member).length > 0;
  for (const results of attachedTo(fn)) results.forgetCall(object, args, isPassedAround);
}

import { isFunction, isObject, isString, type Key } from '../../checks/values.js';
import { type Use, usesInChain, usesOnFunction } from '../../core/records/uses.js';
import { BiwrapError, type Site } from '../../lite.js';
import { unknownMember } from '../unknown-member.js';
import { type CachedOptions, storeOf } from './cached-options.js';
import { outdate } from './pending-work.js';
import { addressOf, tagKey } from './stored-format.js';

interface CachedUse {
  readonly options: CachedOptions;
  readonly site: Site;
}

/** A function's own uses. */
const usesOn = (key: Key, fn: unknown): Use[] =>
  isFunction(fn) ? usesOnFunction(key, fn).filter(({ site }) => site.kind !== 'class') : [];

/** The uses that an object's calls can reach, through `super` too, the innermost first. */
function usesOnMembers(key: Key, object: unknown): Use[] {
  const uses = isObject(object) ? usesInChain(key, object) : [];
  return [...new Set(uses)].filter(({ site }) => site.static === isFunction(object));
}

const asCached = ({ options, site }: Use): CachedUse => ({ options: options as never, site });

/**
 * Takes each step when the one before has ended, even in failure. All at once, an outer result could be made anew
 * from an inner one that is still there.
 */
function inTurn(first: Promise<unknown>, steps: (() => unknown)[]): Promise<void> {
  return steps.reduce((done, step) => done.finally(step), first).then(() => {});
}

export function evict(key: Key, object: object, member: string | undefined, args: unknown[]): Promise<void> {
  const uses =
    member === undefined
      ? usesOn(key, object)
      : usesOnMembers(key, object).filter(({ site }) => site.name === member);
  if (uses.length === 0) throw unknownMember('Cached', 'cached', String(member));

  // A mixin may have copied the method under another name than its keys have.
  const ofFunction = member === undefined ? [] : usesOn(key, Reflect.get(object, member));
  const [removeFirst, ...removeOthers] = uses.map((use) => {
    const { options, site } = asCached(ofFunction.find((each) => each.options === use.options) ?? use);
    const address = addressOf(options, site, object, args);
    const access = storeOf(options, site, object);
    // Twice, since a run that began meanwhile may have read the old result.
    return () =>
      outdate(address.key)
        .then(() => access.remove(address.key))
        .then(() => outdate(address.key));
  });
  return inTurn(removeFirst!(), removeOthers);
}

export function evictTag(key: Key, object: object, tags: unknown[]): Promise<void> {
  const uses = [...usesOn(key, object), ...usesOnMembers(key, object)].map(asCached);
  if (uses.length === 0 || !tags.every(isString)) {
    const problem = 'evictTag takes an object that has a cached member, and then strings.';
    throw new BiwrapError('INVALID_OPTION', problem, { decorator: 'Cached' });
  }

  const stores = new Set<unknown>();
  const removals = uses.map(({ options, site }) => (): unknown => {
    const access = storeOf(options, site, object);
    if (stores.has(access.store)) return undefined;
    stores.add(access.store);
    return Promise.all([...new Set(tags)].map((tag) => access.remove(tagKey(tag))));
  });
  return inTurn(Promise.resolve(), removals);
}

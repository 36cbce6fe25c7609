import { isFunction, isObject, isString, type Key } from '../../checks/values.js';
import { behindProxy } from '../../core/proxies.js';
import { type Use, usesInChain, usesOnFunction } from '../../core/records/uses.js';
import { BiwrapError, type Site } from '../../lite.js';
import { unknownMember } from '../members/unknown-member.js';
import { optionsReader } from '../options/from.js';
import { type GivenOptions, NEEDS_KEYV, NUMBERS, storeOf } from './cached-options.js';
import { CachedRun } from './cached-run.js';
import { isExternalStore, isRedisClient, StoreAccess } from './external-store.js';
import { markStale } from './pending-work.js';
import { addressOf, tagKey } from './stored-format.js';

interface CachedUse {
  readonly options: GivenOptions;
  readonly site: Site;
}

/** The uses on a plain function. */
const usesOn = (key: Key, fn: unknown): Use[] =>
  isFunction(fn) ? usesOnFunction(key, behindProxy(fn)).filter(({ site }) => site.kind !== 'class') : [];

/** The uses that an object's calls can reach, through `super` too, the innermost first. */
function usesOnMembers(key: Key, object: unknown): Use[] {
  const uses = isObject(object) ? usesInChain(key, object) : [];
  return [...new Set(uses)].filter(({ site }) => site.static === isFunction(object));
}

const asCached = ({ options, site }: Use): CachedUse => ({ options: options as never, site });

function accessFor({ options, site }: CachedUse, object: object): StoreAccess {
  const optionsOf = optionsReader(options, NUMBERS, { decorator: 'Cached', site }, object);
  // A plain function is called with no `this`.
  return storeOf(optionsOf(site.kind === 'function' ? undefined : object), site, object);
}

/**
 * Takes each step when the one before has ended, even in failure. The steps remove the results of stacked
 * uses, the innermost first. If they ran at once, a call could make the outer result anew from an inner one
 * that is still there.
 */
function inTurn(first: Promise<unknown>, steps: (() => unknown)[]): Promise<void> {
  return steps.reduce((done, step) => done.finally(step), first).then(() => {});
}

/**
 * Marks a key's runs as stale, and waits for the writes that have begun, since two stores may lead to one
 * server. Another copy's write is awaited only if it goes to this very store. That copy may be left over from
 * a test that has reset its modules, and whose store never answers.
 */
function stopRuns(key: string, { store }: StoreAccess): Promise<unknown> {
  const awaited = markStale(key).filter((work) => work instanceof CachedRun || work.writing?.store === store);
  return Promise.all(awaited.flatMap(({ writing }) => writing?.done ?? []));
}

export function evict(key: Key, object: object, member: string | undefined, args: unknown[]): Promise<void> {
  const uses =
    member === undefined
      ? usesOn(key, object)
      : usesOnMembers(key, object).filter(({ site }) => site.name === member);
  if (uses.length === 0) throw unknownMember('Cached', 'cached', String(member));

  // A mixin may have copied the method under another name. Its keys still hold the first name, which the
  // function's own records have.
  const ofFunction = member === undefined ? [] : usesOn(key, Reflect.get(object, member));
  const [removeFirst, ...removeOthers] = uses.map((use) => {
    const { options, site } = asCached(ofFunction.find((each) => each.options === use.options) ?? use);
    const address = addressOf(options, site, object, args);
    const access = accessFor({ options, site }, object);
    // The key's runs are marked twice. The first time stops their writes. The second stops later calls from
    // joining a run that began during the removal, and may have read the old result.
    return () =>
      stopRuns(address.key, access)
        .then(() => access.remove(address.key))
        .then(() => stopRuns(address.key, access));
  });
  return inTurn(removeFirst!(), removeOthers);
}

export function evictTag(key: Key, target: object, tags: unknown[]): Promise<void> {
  const lookUps = storeLookUps(key, target);
  if (lookUps.length === 0 || !tags.every(isString)) {
    const problem = 'evictTag takes an object that has a cached member, or a store, and then strings.';
    throw new BiwrapError('INVALID_OPTION', problem, { decorator: 'Cached' });
  }

  const tagKeys = [...new Set(tags)].map(tagKey);
  // Usually a new token keeps later calls from joining an older run. A failing store gives no tokens, so the
  // runs in this process are marked as well.
  for (const each of tagKeys) markStale(each);
  const stores = new Set<unknown>();
  const removals = lookUps.map((lookUp) => (): unknown => {
    const access = lookUp();
    if (stores.has(access.store)) return undefined;
    stores.add(access.store);
    return Promise.all(tagKeys.map((each) => access.remove(each)));
  });
  return inTurn(Promise.resolve(), removals);
}

/**
 * A function for each store that `evictTag` must reach, which finds that store. They are called one by one,
 * so a `store` callback that throws doesn't stop the others.
 */
function storeLookUps(key: Key, target: object): (() => StoreAccess)[] {
  const uses = [...usesOn(key, target), ...usesOnMembers(key, target)].map(asCached);
  // The target is taken for a store only if it has no cached member, since a service may well have `get`,
  // `set` and `delete` too.
  if (uses.length > 0 || !isExternalStore(target) || usesInChain(key, target).length > 0) {
    return uses.map((use) => () => accessFor(use, target));
  }
  if (isRedisClient(target)) throw new BiwrapError('INVALID_OPTION', NEEDS_KEYV, { decorator: 'Cached' });
  return [() => new StoreAccess(target, undefined)];
}

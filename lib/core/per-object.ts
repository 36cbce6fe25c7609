import { chainOf, type Fn, isFunction, type Key } from '../checks/values.js';
import { sharedByBuilds } from '../platform/shared.js';
import { targetsOf } from '../platform/weak-references.js';
import { type ByThis, createListUnder } from './by-this.js';
import { behindProxy } from './proxies.js';
import { usesOnFunction } from './records/uses.js';
import type { Site } from './site.js';
import { objectOfCall, stateFor } from './whose-call.js';

// This file is `per: 'object'`, where each object has state of its own for a decorated function. The state is
// a "replacement": the function that the author's wrapper returns, whose closure holds a timer, a queue or
// the like.
//
// A class has only one function for a method, so a dispatcher is installed there. It holds a WeakMap from
// each object to that object's replacement, so nothing is put on the object, and its state is freed with it.
// `byThis` leads back from an object to those maps, for `stateOf`, `cancel` and `flush`.

/** What a decorator with `per: 'object'` has made for one function: a replacement for each object. */
interface States {
  /** The decorator's `KEY`. */
  readonly key: Key;
  readonly site: Site;
  readonly replacements: WeakMap<object, Fn>;
}

const byThis = sharedByBuilds('states by this', (): ByThis<States> => new WeakMap());

/**
 * Lets a replacement keep its `States` alive, where `byThis` holds them only weakly. A debounced function may
 * be dropped while one of its calls still waits. The timer then holds the replacement, and through this map
 * `cancel` can still find it.
 */
const keptBy = new WeakMap<Fn, States>();

/**
 * Makes the function that is installed for all objects. At an object's first call it asks `create` for that
 * object's replacement, and it passes every call on to that. A call with no object as `this` counts as one on
 * `home` (see whose-call.ts).
 */
function dispatcher(key: Key, site: Site, home: object, create: () => Fn): Fn {
  const replacements = new WeakMap<object, Fn>();
  const states = { key, site, replacements };
  const listUnder = createListUnder(byThis, states, site, home);
  const add = (object: object): Fn => {
    const replacement = create();
    if (listUnder(object)) keptBy.set(replacement, states);
    return replacement;
  };
  return function (...args) {
    const object = objectOfCall(this, home);
    return (replacements.get(object) ?? stateFor(replacements, object, add)).apply(this, args);
  };
}

/** How far down its chain of classes a member is declared. */
const depthOf = ({ site }: States): number =>
  chainOf((site.owner?.prototype ?? null) as object | null).length;

/**
 * An object's replacements under one decorator, for all its members or for one. An override's comes before
 * that of its `super` method. In a stack the outermost comes first, since it was called first.
 */
export function replacementsOf(key: Key, given: object, member?: Key): Fn[] {
  const object = behindProxy(given);
  // Given a plain function, this must find the state of its calls that had no `this`. Those have no object to
  // be kept under, so the function's `Site` object stands in for one.
  const sites =
    member === undefined && isFunction(object) ? usesOnFunction(key, object).map(({ site }) => site) : [];
  return [...sites.reverse(), object].flatMap((holder) =>
    targetsOf(byThis.get(holder))
      .filter((states) => states.key === key && states.site.name === (member ?? states.site.name))
      .sort((a, b) => depthOf(b) - depthOf(a))
      .map(({ replacements }) => replacements.get(holder)!),
  );
}

/**
 * What `D.stateOf` gives: the object's replacement, or the part of it that `stateIn` picks, such as an
 * aspect.
 */
function stateOf(
  { key, stateIn }: { key: Key; stateIn?: (replacement: Fn) => unknown },
  object: object,
  member?: Key,
): unknown {
  if (member === undefined && !isFunction(object)) return undefined;
  const replacement = replacementsOf(key, object, member).at(0);
  return replacement && stateIn ? stateIn(replacement) : replacement;
}

/**
 * What the core needs for `per: 'object'`. Only the makers that allow that setting import it and pass it in,
 * so a bundle with the other makers goes without this file.
 */
export const PER_OBJECT = { dispatcher, stateOf };

import { chainOf, type Fn, isFunction, type Key } from '../checks/values.js';
import { sharedByBuilds } from '../platform/shared.js';
import { targetsOf } from '../platform/weak-references.js';
import { type ByThis, createListUnder } from './by-this.js';
import { behindProxy } from './proxies.js';
import { usesOnFunction } from './records/uses.js';
import type { Site } from './site.js';
import { objectOfCall, stateFor } from './whose-call.js';

/** What a decorator with `per: 'object'` has made for one function: a replacement for each object. */
interface States {
  readonly key: Key;
  readonly site: Site;
  readonly replacements: WeakMap<object, Fn>;
}

const byThis = sharedByBuilds('states by this', (): ByThis<States> => new WeakMap());

/** A call that waits holds its replacement, and must stay within reach of `cancel` after its function is dropped. */
const keptBy = new WeakMap<Fn, States>();

/**
 * Makes the function that is installed for all objects. It passes each call to what `create` gave at that
 * object's first. A call with no object as `this` counts for `home`.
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

const depthOf = ({ site }: States): number =>
  chainOf((site.owner?.prototype ?? null) as object | null).length;

/**
 * The replacements for an object's members, or for one. An override's goes before its `super`'s, and in a stack the
 * outermost goes first, since it was called first.
 */
export function replacementsOf(key: Key, given: object, member?: Key): Fn[] {
  const object = behindProxy(given);
  // The state of a function's calls with no `this` is kept for its site.
  const sites =
    member === undefined && isFunction(object) ? usesOnFunction(key, object).map(({ site }) => site) : [];
  return [...sites.reverse(), object].flatMap((holder) =>
    targetsOf(byThis.get(holder))
      .filter((states) => states.key === key && states.site.name === (member ?? states.site.name))
      .sort((a, b) => depthOf(b) - depthOf(a))
      .map(({ replacements }) => replacements.get(holder)!),
  );
}

function stateOf(
  { key, stateIn }: { key: Key; stateIn?: (replacement: Fn) => unknown },
  object: object,
  member?: Key,
): unknown {
  if (member === undefined && !isFunction(object)) return undefined;
  const replacement = replacementsOf(key, object, member).at(0);
  return replacement && stateIn ? stateIn(replacement) : replacement;
}

/** Only the makers that allow `per: 'object'` import this, so that a bundle of the others goes without it. */
export const PER_OBJECT = { dispatcher, stateOf };

import { chainOf, type Fn, isFunction, isObject, type Key } from '../checks/values.js';
import { usesOnFunction } from './records/uses.js';
import type { Site } from './site.js';

/** What a decorator with `per: 'object'` has made for one member of one object. */
export interface State {
  readonly key: Key;
  readonly site: Site;
  readonly replacement: Fn;
}

const byObject = new WeakMap<object, State[]>();

/**
 * Makes the function that is installed for all objects. It passes each call to what `create` gave at that
 * object's first. A call with no object as `this` counts for `fallbackSelf`.
 */
function dispatcher(key: Key, site: Site, fallbackSelf: object, create: () => Fn): Fn {
  const replacements = new WeakMap<object, Fn>();
  const add = (object: object): Fn => {
    const replacement = create();
    replacements.set(object, replacement);
    byObject.set(object, [...(byObject.get(object) ?? []), { key, site, replacement }]);
    return replacement;
  };
  return function (...args) {
    const object = isObject(this) ? this : fallbackSelf;
    return (replacements.get(object) ?? add(object)).apply(this, args);
  };
}

const depthOf = ({ site }: State): number => chainOf((site.owner?.prototype ?? null) as object | null).length;

/**
 * The states of an object's members, or of one. An override's goes before its `super`'s, and in a stack the
 * outermost goes first, since it was called first.
 */
export function statesOf(key: Key, object: object, member?: Key): State[] {
  // The state of a function's calls with no `this` is kept for its site.
  const sites =
    member === undefined && isFunction(object) ? usesOnFunction(key, object).map(({ site }) => site) : [];
  return [...sites.reverse(), object]
    .flatMap((holder) => byObject.get(holder) ?? [])
    .filter((state) => state.key === key && state.site.name === (member ?? state.site.name))
    .sort((a, b) => depthOf(b) - depthOf(a));
}

function stateOf(
  { key, stateIn }: { key: Key; stateIn?: (replacement: Fn) => unknown },
  object: object,
  member?: Key,
): unknown {
  const state = member !== undefined || isFunction(object) ? statesOf(key, object, member)[0] : undefined;
  return state && (stateIn ? stateIn(state.replacement) : state.replacement);
}

/** Only the makers that allow `per: 'object'` import this, so that a bundle of the others goes without it. */
export const PER_OBJECT = { dispatcher, stateOf };

import {
  chainBelowObject,
  chainOf,
  type Fn,
  isFunction,
  type Key,
  ownValue,
  parentOf,
} from '../checks/values.js';
import {
  cameThroughClass,
  hasSkipOf,
  holdersOf,
  isWritten,
  recordedUses,
  SKIP,
  usesOnFunction,
  usesOnMember,
} from '../core/records/uses.js';
import { inheritedMetadata } from '../platform/metadata.js';

// Works out, for `checkMarkers`, which rules each method of a class ought to have. marker-faults.ts then
// compares that with what the method's function really carries.
//
// A use of a marker is recorded twice: on its class under the method's name, and in the metadata of the
// function that it was given. A guard gets only a function, so it misses a use once a wrapper has replaced
// that function and dropped the metadata. No wrapper touches the class's records, so they say what should be
// there. A mixin's copy of a method and a hand-written decorator leave no record on the class, and for those
// the function's metadata is all there is.

/** Any decorator that a maker or `with` has made. */
export type Marker = {
  readonly name: string;
  readonly KEY: string | symbol;
  readonly allOptionsOf: (classOrInstance: unknown) => unknown[];
};

/** One use of a marker, or of its `skip`, that is written on a method. */
export interface WrittenRule {
  /** As it is written, such as `@Roles` or `@Roles.skip`. */
  readonly label: string;
  readonly isCarriedBy: (fn: Fn) => boolean;
}

/** One class's version of a method. */
export interface Declaration {
  /** The prototype of that class. */
  readonly declarer: object;
  readonly rules: readonly WrittenRule[];
}

/** A method that has a rule, or that overrides one with a rule. */
export interface MarkedMethod extends Declaration {
  readonly name: Key;
  /** The prototype of the controller or provider, which may only inherit the method. */
  readonly prototype: object;
  /** The function that this prototype gives. */
  readonly fn: Fn;
  /** The nearest version with a rule, among those that the method overrides. */
  readonly overridden: Declaration | undefined;
}

export function markedMethodsOf(prototype: object | null, markers: readonly Marker[]): MarkedMethod[] {
  if (!prototype) return [];
  const holders = chainBelowObject(prototype);
  const candidates = new Set(holders.flatMap((holder) => candidatesOn(holder, markers)));
  const names = new Set(holders.flatMap(Reflect.ownKeys).filter((name) => candidates.has(name)));

  return [...names].flatMap((name) => {
    const fn = methodAt(prototype, name);
    if (!fn || name === 'constructor') return [];
    const [own, ...older] = declarationsOf(prototype, name, markers);
    const overridden = older.find(({ rules }) => rules.length > 0);
    return own && (own.rules.length > 0 || overridden) ? { ...own, name, prototype, fn, overridden } : [];
  });
}

/** The members that may have a rule. Most have none, and a close look at each would slow the start. */
function candidatesOn(holder: object, markers: readonly Marker[]): Key[] {
  const keys = [SKIP, ...markers.map(({ KEY }) => KEY)];
  const recorded = keys.flatMap((key) => recordedUses(key, holder)).map(({ site }) => site.name);
  // A mixin's copy of a method has no record on this class.
  const withMetadata = Reflect.ownKeys(holder).filter((name) => {
    const value = ownValue(holder, name);
    return isFunction(value) && keys.some((key) => inheritedMetadata(key, value) !== undefined);
  });
  return [...recorded, ...withMetadata];
}

/** A getter is never run. Nest takes no accessor for a handler, even one that gives a function. */
function methodAt(prototype: object, name: Key): Fn | undefined {
  const nearest = chainOf(prototype).find((holder) => Object.hasOwn(holder, name));
  const value = nearest && ownValue(nearest, name);
  return isFunction(value) ? value : undefined;
}

/**
 * Each version of a method, nearest first. A copy that a decorator with `inherited` has made doesn't count as
 * a version.
 */
function declarationsOf(start: object | null, name: Key, markers: readonly Marker[]): Declaration[] {
  const holders = start ? holdersOf(start, name) : [];
  const declarer = holders.at(-1);
  if (!declarer) return [];
  const rules = markers.flatMap((marker) => rulesOf(marker, holders, name));
  return [{ declarer, rules }, ...declarationsOf(parentOf(declarer), name, markers)];
}

/**
 * The rules that are written on one version of a method. All its holders are searched, since a subclass may
 * declare a field of that name, whose decorator is recorded on the subclass's prototype.
 */
function rulesOf({ name: markerName, KEY }: Marker, holders: readonly object[], name: Key): WrittenRule[] {
  const writtenUses = (key: Key) =>
    holders.flatMap((holder) => usesOnMember(key, holder, name)).filter(isWritten);

  const written: unknown[] = writtenUses(KEY).map(({ options }) => options);
  // A hand-written decorator may share the key, and leaves no record but the metadata itself.
  const fn = methodAt(holders[0]!, name);
  const stored = fn && ownOptionsOn(KEY, fn);
  if (written.length === 0 && stored !== undefined) written.push(stored);

  const rules: WrittenRule[] = written.map((options) => ({
    label: `@${markerName}`,
    isCarriedBy: (fn) => carries(KEY, options, fn),
  }));
  if (hasSkipOf(KEY, writtenUses(SKIP)))
    rules.push({
      label: `@${markerName}.skip`,
      isCarriedBy: (fn) => hasSkipOf(KEY, usesOnFunction(SKIP, fn)),
    });
  return rules;
}

/**
 * The options that are written on the method itself, as a guard's `optionsFor` reads them. Those that came
 * from a use on its class don't count.
 */
function ownOptionsOn(key: Key, fn: Fn): unknown {
  const stored = inheritedMetadata(key, fn);
  return cameThroughClass(stored, fn) ? undefined : stored;
}

/** The key holds only the topmost use. Those beneath it show in the function's list of uses. */
function carries(key: Key, options: unknown, fn: Fn): boolean {
  const stored = ownOptionsOn(key, fn);
  if (stored === undefined) return false;
  return stored === options || usesOnFunction(key, fn).some((use) => use.options === options);
}

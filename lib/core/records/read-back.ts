import { chainOf, type Fn, isFunction, isObject, type Key } from '../../checks/values.js';
import { inheritedMetadata } from '../../platform/metadata.js';
import type { Options } from '../config.js';
import type { Site } from '../site.js';
import { cacheAnswers } from './cache-answers.js';
import { revealOwner } from './late-owner.js';
import { nearestUses, viewOf } from './member-view.js';
import { checkPolyfill } from './polyfill.js';
import { firstList, isWritten, prototypeFor, type Use, usesInChain, usesOnFunction } from './uses.js';

/**
 * Whether a value can have records, which are then brought up to date. Code that scans a container's
 * providers passes any value, even a proxy that throws when it is asked anything.
 */
function isReadable(target: unknown): target is object {
  checkPolyfill();
  if (!isObject(target)) return false;
  try {
    revealOwner(target);
    return true;
  } catch {
    return false;
  }
}

function classOf(target: object): object {
  return isFunction(target) || !isFunction(target.constructor) ? target : target.constructor;
}

export function optionsOf(key: Key, target: unknown, member?: Key): Options | undefined {
  if (!isReadable(target)) return undefined;
  if (member === undefined) return inheritedMetadata(key, classOf(target));
  return (
    inheritedMetadata(key, prototypeFor(target), member) ??
    inheritedMetadata(key, target, member) ??
    nearestUses(key, target, member).at(-1)?.options
  );
}

/** Makes one decorator's `allOptionsOf`. */
export function allOptionsReader(key: Key): (target: unknown, member?: Key | Fn) => Options[] {
  const ofHandler = cacheAnswers((target, handler) => allOptionsOf(key, target, handler));
  return (target, member) =>
    !isReadable(target)
      ? []
      : isFunction(member)
        ? [...ofHandler(target, member)]
        : allOptionsOf(key, target, member);
}

function allOptionsOf(key: Key, target: object, member?: Key | Fn): Options[] {
  const view = member === undefined ? undefined : viewOf(key, target, member);
  const uses = view?.uses ?? [];
  const applying = (each: object): Use[] =>
    usesOnFunction(key, each).filter(({ only }) => !view || !only || only.includes(view.name!));

  // util.inherits links the prototypes and not the classes, so both chains are searched.
  const classes = chainOf(classOf(target)).concat(chainOf(prototypeFor(target)).map(classOf));
  let ofClasses = view?.skipped ? [] : firstList(classes, applying);
  // Usually the nearest class's uses are the ones that apply. In two cases more of them run, and only the
  // method's own list has them all: `inherited` has stacked a use on an ancestor's, or a mixin's method has a
  // use from a class that is no ancestor.
  const reached = uses.filter(({ viaClass }) => viaClass && !view!.skipped);
  const notInherited = ofClasses.filter(({ choice }) => !choice?.inherited);
  if (reached.length > 0 && (ofClasses.length === 0 || notInherited.length < ofClasses.length)) {
    ofClasses = reached.concat(notInherited);
  }
  const all = ofClasses.concat(uses.filter(isWritten)).map(({ options }) => options);
  // One use may be on both halves of a pair.
  return [...new Set(all)].reverse();
}

export function membersOf(key: Key, target: unknown): Pick<Use, 'site' | 'options'>[] {
  if (!isReadable(target)) return [];

  // Later uses replace earlier ones: a subclass's its parent's, an outer decorator's an inner one's.
  const byName = new Map<Key, Pick<Use, 'site' | 'options'>[]>();
  for (const { site, options } of usesInChain(key, target)) {
    // An override may order its parameters anew, so its markers replace all of its parent's.
    const namesakes = (byName.get(site.name) ?? []).filter(
      (member) => !isOverriddenParameter(member.site, site),
    );
    const earlier = namesakes.findIndex((member) => isSamePlace(member.site, site));
    namesakes[earlier < 0 ? namesakes.length : earlier] = { site, options };
    byName.set(site.name, namesakes);
  }
  return [...byName.values()].flat();
}

function isOverriddenParameter(a: Site, b: Site): boolean {
  return a.kind === 'parameter' && b.kind === a.kind && a.static === b.static && a.owner !== b.owner;
}

/**
 * Whether two sites with one name are the same place, so that the later use hides the earlier. A setter is a
 * place of its own beside a getter. Any other kind of member replaces the one that it overrides.
 */
function isSamePlace(a: Site, b: Site): boolean {
  return a.static === b.static && a.index === b.index && (a.kind === 'setter') === (b.kind === 'setter');
}

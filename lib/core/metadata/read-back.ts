import { chainOf, type Fn, isFunction, isObject, type Key, ownValue } from '../../checks/values.js';
import type { Options } from '../config.js';
import type { Site } from '../site.js';
import { revealOwner } from './late-owner.js';
import { checkPolyfill } from './polyfill.js';
import {
  everyUseOn,
  hasSkipOf,
  holdersOf,
  isSkipped,
  prototypeFor,
  SKIP,
  type Use,
  usesInClass,
  usesOnFunction,
  usesOnMember,
} from './uses.js';

/** What a member has to say about one decorator. */
interface MemberView {
  readonly name: Key | undefined;
  readonly uses: readonly Use[];
  readonly skipped: boolean;
}

/** A scanner meets any value, even a proxy that throws when it is asked anything. */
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
  if (member === undefined) return Reflect.getMetadata(key, classOf(target));
  return (
    Reflect.getMetadata(key, prototypeFor(target), member) ??
    Reflect.getMetadata(key, target, member) ??
    nearestUses(key, target, member).at(-1)?.options
  );
}

export function allOptionsOf(key: Key, target: unknown, member?: Key | Fn): Options[] {
  if (!isReadable(target)) return [];
  const view = member === undefined ? undefined : viewOf(key, target, member);
  const own = view?.uses.filter(({ viaClass }) => !viaClass) ?? [];
  const applies = ({ only }: Use): boolean => !view || !only || only.includes(view.name!);

  // util.inherits links the prototypes and not the classes, hence both chains.
  const classes = [...chainOf(classOf(target)), ...chainOf(prototypeFor(target)).map(classOf)];
  const ofClass = view?.skipped
    ? []
    : firstList(classes, (each) => usesOnFunction(key, each).filter(applies));
  // A mixin's method may have been reached through a class that is not among these.
  const reached = ofClass.length > 0 || view?.skipped ? ofClass : (view?.uses ?? []);
  // One use may be on both halves of a pair.
  return [...new Set([...reached, ...own].reverse().map(({ options }) => options))];
}

export function membersOf(key: Key, target: unknown): Pick<Use, 'site' | 'options'>[] {
  if (!isReadable(target)) return [];
  const baseFirst = chainOf(prototypeFor(target)).reverse();

  // Later uses replace earlier ones: a subclass's its parent's, an outer decorator's an inner one's.
  const byName = new Map<Key, Pick<Use, 'site' | 'options'>[]>();
  for (const { site, options } of baseFirst.flatMap((prototype) => usesInClass(key, prototype))) {
    const namesakes = byName.get(site.name) ?? [];
    const earlier = namesakes.findIndex((member) => isSamePlace(member.site, site));
    namesakes[earlier < 0 ? namesakes.length : earlier] = { site, options };
    byName.set(site.name, namesakes);
  }
  return [...byName.values()].flat();
}

/** Of two sites with one name. A setter can stand beside a getter; any other kind overrides the rest. */
function isSamePlace(a: Site, b: Site): boolean {
  return a.static === b.static && a.index === b.index && (a.kind === 'setter') === (b.kind === 'setter');
}

function viewOf(key: Key, target: object, member: Key | Fn): MemberView {
  if (!isFunction(member)) return viewByName(key, target, typeof member === 'symbol' ? member : `${member}`);

  for (const start of new Set([prototypeFor(target), target])) {
    for (const holder of chainOf(start)) {
      const name = Reflect.ownKeys(holder).find((each) => ownValue(holder, each) === member);
      if (name !== undefined) return viewByName(key, target, name, isFunction(holder));
    }
  }
  // The class doesn't hold this function: a tracer may have wrapped the handler and copied its metadata.
  return {
    name: everyUseOn(member).at(-1)?.site.name,
    uses: usesOnFunction(key, member),
    skipped: hasSkipOf(key, usesOnFunction(SKIP, member)),
  };
}

function viewByName(
  key: Key,
  target: object,
  name: Key,
  isStatic = isOnlyStatic(key, target, name),
): MemberView {
  // A skip belongs to one declaration, so that an override isn't left open by its parent.
  const declarer = holdersOf(isStatic ? target : prototypeFor(target), name).at(-1);
  return {
    name: isStatic ? undefined : name,
    uses: nearestUses(key, target, name, isStatic),
    skipped: !!declarer && isSkipped(key, prototypeFor(declarer), name, isStatic),
  };
}

/** With a class and a key, the instance member goes first. A field shows on no prototype, only by its uses. */
function isOnlyStatic(key: Key, target: object, name: Key): boolean {
  return isFunction(target) && !(name in prototypeFor(target)) && nearestUses(key, target, name).length === 0;
}

function nearestUses(key: Key, target: object, name: Key, isStatic = false): readonly Use[] {
  return firstList(chainOf(prototypeFor(target)), (prototype) =>
    usesOnMember(key, prototype, name, isStatic),
  );
}

function firstList(holders: readonly object[], usesOn: (holder: object) => Use[]): readonly Use[] {
  for (const holder of holders) {
    const uses = usesOn(holder);
    if (uses.length > 0) return uses;
  }
  return [];
}

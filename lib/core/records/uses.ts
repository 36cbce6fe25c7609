import { chainOf, type Fn, isFunction, isPrototype, type Key, ownValue } from '../../checks/values.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { inheritedMetadata, ownMetadata, writeMetadata } from '../../platform/metadata.js';
import { shared } from '../../platform/shared.js';
import type { CheckedConfig, Options } from '../config.js';
import { originalOf } from '../identity.js';
import type { Site } from '../site.js';
import { revealOwner } from './late-owner.js';

// The records of where each decorator is used. `optionsOf`, `membersOf`, `optionsFor` and the like answer
// from them. A use is listed in two places. Its function or class lists it in metadata, which wrappers carry
// along, so it can be found from a handler alone. A use on a member is also listed under its prototype, so it
// can be found by name. All copies of biwrap in a program share those lists.
//
// Beside each list, the options of the topmost use are written under the decorator's own `KEY`, where
// `Reflect.getMetadata` and Nest's Reflector find them.

/** One place where a decorator was written, or that it reached from a class. */
export interface Use {
  readonly key: Key;
  readonly site: Site;
  readonly options: Options;
  /** The decorator stood on the class, not on the method. */
  readonly viaClass?: boolean;
  /** On a field's function: the object that has it. */
  readonly home?: object | undefined;
  /** On a class: the methods that it stands for, if not all members. */
  readonly only?: readonly Key[] | undefined;
  /** On a class: how those methods were chosen. */
  readonly choice?: Pick<CheckedConfig, 'methods' | 'inherited'>;
  /**
   * On a skip: the compiler's descriptor. The decorators above the skip run later, and write their
   * replacement into this same object. That shows that the replacement is still the skipped method.
   */
  readonly descriptor?: PropertyDescriptor | undefined;
}

// The metadata key of a function's or class's list of uses.
const USES = 'biwrap:uses';

/** The key of the notes that `markBorrowed` makes, which are kept as if they were uses. */
const BORROWED = 'biwrap:borrowed';

interface Records {
  /** For each prototype and decorator, the uses on members. reflect-metadata can't list members. */
  members?: WeakMap<object, Map<Key, Use[]>>;
  /**
   * Is replaced whenever a use is recorded, so that a reader can tell whether an answer that it kept still
   * holds.
   */
  revision?: object;
}

export const records = shared as Records;

const members: NonNullable<Records['members']> = (records.members ??= new WeakMap());

/** The key of every `D.skip`, whose one option is `D`'s key. */
export const SKIP = 'biwrap:skip';

export const prototypeFor = (target: object): object =>
  (isFunction(target) && (target.prototype as object | undefined)) || target;

/** Whether the decorator was written on the member itself. */
export const isWritten = ({ viaClass }: Use): boolean => !viaClass;

export function recordOnFunction(use: Use, fn: object): void {
  records.revision = {};
  writeMetadata(use.key, use.options, fn);
  writeMetadata(USES, everyUseOn(fn).concat(use), fn);
}

/** `holder` is the prototype, or the class for a static member. */
export function recordOnMember(use: Use, holder: object): void {
  const { key, site, options } = use;
  // A parameter shares its name with its method, whose options it must not replace.
  if (site.kind !== 'parameter') writeMetadata(key, options, holder, site.name);
  addUse(use, prototypeFor(holder));
}

function addUse(use: Use, prototype: object): void {
  records.revision = {};
  // A standard decorator's uses are listed only once their class is known (see late-owner.ts). Those that
  // still wait were written before this one, so they are listed first.
  revealOwner(prototype);
  const byKey = getOrCreate(members, prototype, () => new Map());
  getOrCreate(byKey, use.key, () => []).push(use);
}

// The lists below are in the order of decoration, so the use that is written on top comes last.

export function everyUseOn(fn: object): readonly Use[] {
  return ownMetadata(USES, fn) ?? [];
}

export function usesOnFunction(key: Key, fn: object): Use[] {
  return everyUseOn(fn).filter((use) => use.key === key);
}

/** Whether it was a use on a class that put these options on the function. */
export function cameThroughClass(options: unknown, fn: object): boolean {
  return !!inheritedMetadata<Use[]>(USES, fn)?.some((use) => use.viaClass && use.options === options);
}

/** The uses on the members and parameters of a class and of its ancestors, which go first. */
export function usesInChain(key: Key, target: object): Use[] {
  return chainOf(prototypeFor(target))
    .reverse()
    .flatMap((prototype) => usesInClass(key, prototype));
}

function usesInClass(key: Key, prototype: object): Use[] {
  const recorded = recordedUses(key, prototype);
  const names = isPrototype(prototype) ? Reflect.ownKeys(prototype) : [];
  const copied = names.flatMap((name) =>
    recorded.some((use) => isOnMember(use, name, false)) ? [] : copiedUses(key, prototype, name),
  );
  // A standard decorator's use has no owner until its class is known. It may be one of this class's own uses,
  // which are then all still to be listed. The functions would show only some of them, so such uses are left
  // out.
  return [...recorded, ...copied.filter(({ site }) => site.owner)];
}

/**
 * The uses on one member of one class. The class's own list wins, unless it has no use that was written on
 * the member and the function has one, or the list is empty.
 */
export function usesOnMember(key: Key, prototype: object, name: Key, isStatic = false): Use[] {
  const recorded = recordedUses(key, prototype).filter((use) => isOnMember(use, name, isStatic));
  if (isStatic || recorded.some(isWritten)) return recorded;
  // A mixin may have replaced the recorded method with a function that has uses of its own.
  const copied = copiedUses(key, prototype, name);
  return recorded.length === 0 || copied.some(isWritten) ? copied : recorded;
}

/** The first of the lists that is not empty. */
export function firstList(holders: readonly object[], usesOn: (holder: object) => Use[]): readonly Use[] {
  for (const holder of holders) {
    const uses = usesOn(holder);
    if (uses.length > 0) return uses;
  }
  return [];
}

/**
 * Whether the method that `holders` lead to has `D.skip`. A skip belongs to its method, so a function that an
 * override or a mixin puts in its place has none.
 *
 * Another library's wrapper may have dropped the records on the function. It is still the skipped method if
 * it is the one in the skip's descriptor, or if `keepsSkip` says so.
 */
export function isSkipped(
  key: Key,
  holders: readonly object[],
  name: Key,
  isStatic = false,
  keepsSkip?: (replacement: Fn) => boolean,
): boolean {
  const declarer = holders.at(-1);
  if (!declarer) return false;
  const method = methodAmong(holders, name);
  const isOnThisMethod = ({ descriptor }: Use): boolean =>
    !method ||
    keepsSkip?.(originalOf(method)) ||
    (isFunction(descriptor?.value) && originalOf(descriptor.value) === originalOf(method));
  const recorded = usesOnMember(SKIP, prototypeFor(declarer), name, isStatic).filter(isOnThisMethod);
  return hasSkipOf(key, recorded.concat(method ? usesOnFunction(SKIP, method) : []));
}

export function hasSkipOf(key: Key, skips: readonly Use[]): boolean {
  return skips.some(({ options }) => options.key === key);
}

/** Notes that a prototype has an inherited method as its own only because a decorator put it there. */
export function markBorrowed(site: Site, prototype: object): void {
  addUse({ key: BORROWED, site, options: {} }, prototype);
}

/**
 * `start` and what it inherits from, up to the one that declares the member. A borrowed copy doesn't count as
 * a declaration. The list is empty if nothing declares the member.
 */
export function holdersOf(start: object, name: Key): object[] {
  const chain = chainOf(start);
  const declares = (holder: object): boolean =>
    Object.hasOwn(holder, name) && !recordedUses(BORROWED, holder).some(({ site }) => site.name === name);
  return chain.slice(0, chain.findIndex(declares) + 1);
}

/** The function that an object gets from these holders, unless the member is an accessor. */
export function methodAmong(holders: readonly object[], name: Key): Fn | undefined {
  return holders.map((holder) => ownValue(holder, name)).find(isFunction);
}

export function recordedUses(key: Key, prototype: object): Use[] {
  revealOwner(prototype);
  return members.get(prototype)?.get(key) ?? [];
}

/**
 * The uses of a method that a mixin has copied to this prototype. The lists of its first class stay behind,
 * but the function still carries its own.
 */
function copiedUses(key: Key, prototype: object, name: Key): Use[] {
  const method = ownValue(prototype, name);
  return (isFunction(method) ? usesOnFunction(key, method) : [])
    .filter(({ site }) => site.kind === 'method')
    .map((use) => ({ ...use, site: { ...use.site, name, static: false } }));
}

function isOnMember({ site }: Use, name: Key, isStatic: boolean): boolean {
  return site.name === name && site.static === isStatic && site.kind !== 'parameter';
}

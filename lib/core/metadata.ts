import 'reflect-metadata';
import { revealOwner } from './late-owner.js';
import type { Site } from './site.js';
import { isFunction, type Options } from './values.js';

type Key = string | symbol;

export interface Use {
  readonly site: Site;
  readonly options: Options;
  /** The decorator stood on the class, not on the method. */
  readonly viaClass?: boolean;
}

// reflect-metadata can't list members, so each prototype keeps its uses as the metadata of a made-up member.
const USES = 'biwrap:uses';

const prototypeFor = (target: object): object => (isFunction(target) && target.prototype) || target;

/** `holder` is the prototype, or the class for a static member. */
export function storeUse(key: Key, use: Use, holder: object): void {
  // A parameter shares its name with its method, whose options it must not replace.
  if (use.site.kind !== 'parameter') Reflect.defineMetadata(key, use.options, holder, use.site.name);

  const prototype = prototypeFor(holder);
  const uses = ownUses(key, prototype);
  if (uses.push(use) === 1) Reflect.defineMetadata(key, uses, prototype, USES);
}

export function ownUses(key: Key, prototype: object): Use[] {
  revealOwner(prototype);
  return Reflect.getOwnMetadata(key, prototype, USES) ?? [];
}

export function optionsOf(key: Key, target: object, member?: Key): Options | undefined {
  revealOwner(target);
  if (member === undefined)
    return Reflect.getMetadata(key, isFunction(target) ? target : (target.constructor ?? target));
  return Reflect.getMetadata(key, prototypeFor(target), member) ?? Reflect.getMetadata(key, target, member);
}

/** A base class's uses come first. */
function allUses(key: Key, prototype: object | null): Use[] {
  return prototype ? [...allUses(key, Object.getPrototypeOf(prototype)), ...ownUses(key, prototype)] : [];
}

export function membersOf(key: Key, target: object): Use[] {
  // Later uses replace earlier ones: a subclass's its parent's, an outer decorator's an inner one's.
  const byName = new Map<Key, Map<string, Use>>();
  for (const { site, options } of allUses(key, prototypeFor(target))) {
    const slots = byName.get(site.name) ?? new Map<string, Use>();
    byName.set(
      site.name,
      slots.set(`${site.static}${site.index}${site.kind === 'setter'}`, { site, options }),
    );
  }
  return [...byName.values()].flatMap((slots) => [...slots.values()]);
}

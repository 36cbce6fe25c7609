import { isFunction, parentOf } from '../../checks/values.js';
import { ownMetadata, writeMetadata } from '../../platform/metadata.js';
import type { Class } from '../site.js';

// A standard decorator on a member is not told its class, so the work that needs the class has to wait. All
// that links the two is `context.metadata`, which the class later holds under `Symbol.metadata`. The waiting
// actions are kept on that object, and run when the class or one of its objects is first seen.
//
// Where `Symbol.metadata` is missing, tsc passes no metadata at all, so it is defined here. The other
// compilers fall back on this very symbol.
const METADATA: symbol = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

const WAITING = 'biwrap:waiting';

type Owner = Class & Record<symbol, object | undefined>;

type OwnerAction = (owner: Class) => void;

const waitingOn = (metadata: object): OwnerAction[] => ownMetadata(WAITING, metadata) ?? [];

export function whenOwnerIsKnown(metadata: object, action: OwnerAction): void {
  writeMetadata(WAITING, [...waitingOn(metadata), action], metadata);
}

/** Runs the waiting actions of the class of `target`, and those of its ancestors. */
export function revealOwner(target: object): void {
  let owner = (isFunction(target) ? target : target.constructor) as Owner;
  for (let metadata; (metadata = owner?.[METADATA]); owner = parentOf(owner) as Owner) {
    if (Object.hasOwn(owner, METADATA)) revealOwnerOf(metadata, owner);
  }
}

/**
 * The same for a class decorator, which has both the class and the metadata before the one holds the other.
 */
export function revealOwnerOf(metadata: object, owner: Class): void {
  for (const action of waitingOn(metadata).splice(0)) action(owner);
}

import { isFunction, parentOf } from '../../checks/values.js';
import { ownMetadata, writeMetadata } from '../../platform/metadata.js';
import type { Class } from '../site.js';

// A standard decorator on a member is not told its class. All that links the two is `context.metadata`, which
// the class later holds under `Symbol.metadata`. Where that symbol is missing, tsc passes no metadata at all;
// the other compilers fall back on this very one.
const METADATA: symbol = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

const WAITING = 'biwrap:waiting';

type Owner = Class & Record<symbol, object | undefined>;

type OwnerAction = (owner: Class) => void;

const waitingOn = (metadata: object): OwnerAction[] => ownMetadata(WAITING, metadata) ?? [];

export function whenOwnerIsKnown(metadata: object, action: OwnerAction): void {
  writeMetadata(WAITING, [...waitingOn(metadata), action], metadata);
}

/** Runs what waits for the class of `target`, and for its ancestors. */
export function revealOwner(target: object): void {
  let owner = (isFunction(target) ? target : target.constructor) as Owner;
  for (let metadata; (metadata = owner?.[METADATA]); owner = parentOf(owner) as Owner) {
    if (Object.hasOwn(owner, METADATA)) revealOwnerOf(metadata, owner);
  }
}

/** A class decorator gets its class before the class holds its metadata. */
export function revealOwnerOf(metadata: object, owner: Class): void {
  for (const action of waitingOn(metadata).splice(0)) action(owner);
}

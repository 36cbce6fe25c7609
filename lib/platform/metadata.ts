import { chainOf, type Key } from '../checks/values.js';
import { getOrCreate } from './get-or-create.js';
import { shared } from './shared.js';

// All of biwrap reads and writes metadata through this file. Where the program has reflect-metadata,
// everything is written there. Where it has not, biwrap keeps the entries itself, in a WeakMap that all its
// copies share, and still reads them if the polyfill arrives later.

interface Polyfill {
  defineMetadata(key: unknown, value: unknown, target: object, member?: Key): void;
  getOwnMetadata(key: unknown, target: object, member?: Key): unknown;
  getMetadata(key: unknown, target: object, member?: Key): unknown;
  getOwnMetadataKeys(target: object, member?: Key): unknown[];
}

type Entries = Map<unknown, unknown>;

const polyfill = Reflect as Partial<Polyfill>;

const own = shared as { metadata?: WeakMap<object, Map<Key | undefined, Entries>> };

const keptFor = (target: object, member?: Key): Entries | undefined => own.metadata?.get(target)?.get(member);

export function writeMetadata(key: unknown, value: unknown, target: object, member?: Key): void {
  if (polyfill.defineMetadata) return polyfill.defineMetadata(key, value, target, member);
  own.metadata ??= new WeakMap();
  const byMember = getOrCreate(own.metadata, target, () => new Map());
  getOrCreate(byMember, member, () => new Map()).set(key, value);
}

export function ownMetadata<Value = unknown>(key: unknown, target: object, member?: Key): Value | undefined {
  const value = polyfill.getOwnMetadata?.(key, target, member);
  return (value === undefined ? keptFor(target, member)?.get(key) : value) as Value | undefined;
}

export function inheritedMetadata<Value = unknown>(
  key: unknown,
  target: object,
  member?: Key,
): Value | undefined {
  if (!own.metadata) return polyfill.getMetadata?.(key, target, member) as Value | undefined;
  return chainOf(target)
    .map((holder) => ownMetadata<Value>(key, holder, member))
    .find((value) => value !== undefined);
}

export function ownMetadataKeys(target: object, member?: Key): unknown[] {
  const keys = polyfill.getOwnMetadataKeys?.(target, member) ?? [];
  return own.metadata ? [...keys, ...(keptFor(target, member)?.keys() ?? [])] : keys;
}

/** The `defineMetadata` that has passed the test below, so that the test runs once for each polyfill. */
let trusted: unknown;

/**
 * Whether a polyfill is loaded that can't list an object's metadata, as @abraham/reflection can't. A wrapper
 * has to list the entries to carry them over. If that polyfill is loaded first, it breaks every call to
 * reflect-metadata. If it is loaded later, it takes over some of the functions and hides what was stored.
 */
export function hasOtherPolyfill(): boolean {
  if (polyfill.defineMetadata === trusted) return false;
  const probe = {};
  try {
    writeMetadata('probe', true, probe);
    if (!ownMetadataKeys(probe)[0]) return true;
  } catch {
    return true;
  }
  trusted = polyfill.defineMetadata;
  return false;
}

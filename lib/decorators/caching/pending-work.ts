import { getOrCreate } from '../../platform/get-or-create.js';
import { sharedByBuilds } from '../../platform/shared.js';

// Removing an entry from the store is not enough for an eviction. A run that began earlier could still write
// the old result, or be joined by a later call. So each run and each early read is listed here while it
// lasts, under the key of its result and the keys of its tags, and an eviction marks what it finds as stale.

/** Something in this process that an eviction must reach, since it may still write or be joined. */
export interface Work {
  /** Its key, or one of its tags, was evicted after it began. */
  isStale: boolean;
  /** The write that it has begun, and the store that this goes to. */
  writing?: { readonly store: object; readonly done: Promise<unknown> };
}

/** By the key of a result or of a tag. */
const byKey = sharedByBuilds('pending work', () => new Map<string, Set<Work>>());

export function workOn(key: string): readonly Work[] {
  const listed = byKey.get(key);
  return listed ? [...listed] : [];
}

/** Lists the work under each key until the returned function is called. */
export function listWork(keys: readonly string[], work: Work): () => void {
  for (const key of keys) getOrCreate(byKey, key, () => new Set()).add(work);
  return () => {
    for (const key of keys) {
      const listed = byKey.get(key);
      if (listed?.size === 1 && listed.has(work)) byKey.delete(key);
      else listed?.delete(work);
    }
  };
}

/** Keeps the key's runs from writing or being joined, and returns them. */
export function markStale(key: string): readonly Work[] {
  const listed = workOn(key);
  for (const work of listed) work.isStale = true;
  return listed;
}

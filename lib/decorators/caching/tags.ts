import { LONGEST_DELAY_MS } from '../../checks/option-rules.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import type { ExternalStore, StoreAccess } from './external-store.js';
import { tagEntry, tokenIn } from './stored-format.js';

// Each tag has an entry in the store with a random token, and a result is stored with the tokens that its
// tags had before its method began. It is a hit only while they are the same. Dropping a tag deletes its
// entry, and a token never comes back, so a lost entry gives misses and a run that was under way writes a
// result that nobody takes.

const HOUR_MS = 3_600_000;

/** Starts a made-up token, for a tag whose real token was lost before it could be read. */
export const STAND_IN = '?';

/** The tags' tokens as the store has them now. */
export function currentTokens(
  access: StoreAccess,
  tagKeys: readonly string[],
  ttlMs: number | undefined,
): Promise<string> {
  // A token is never written a second time to extend its life, since that could bring it back after an
  // eviction. So it gets its whole time at the start.
  const lifetime = ttlMs === undefined ? LONGEST_DELAY_MS : Math.max(2 * ttlMs, HOUR_MS);
  const newToken = (key: string): Promise<string> =>
    createToken(access, key, lifetime).then((standIn) =>
      readToken(access, key).then((token) => token ?? standIn),
    );
  const tokens = tagKeys.map((key) => readToken(access, key).then((token) => token ?? newToken(key)));
  return Promise.all(tokens).then((found) => found.join(' '));
}

const readToken = (access: StoreAccess, key: string): Promise<string | undefined> =>
  access.read(key).then(tokenIn);

const creations = new WeakMap<ExternalStore, Map<string, Promise<string>>>();

/**
 * Writes a token for a tag that has none. Overlapping calls share one such write, since each new token turns
 * the tag's results into misses.
 *
 * It resolves to a stand-in, which the calls use if the token is evicted before they read it back. No older
 * run has that stand-in, so they join none of those, and nothing is stored under it.
 */
function createToken(access: StoreAccess, key: string, lifetime: number): Promise<string> {
  const pending = getOrCreate(creations, access.store, () => new Map());
  const creation = getOrCreate(pending, key, () =>
    readToken(access, key)
      .then((token) =>
        token ? undefined : access.inTime(access.write(key, tagEntry(randomToken()), lifetime)),
      )
      .then(() => STAND_IN + randomToken())
      .finally(() => pending.delete(key)),
  );
  // Each call waits with its own deadline. The call that began the write may have a longer one, or none.
  return access.inTime(creation);
}

function randomToken(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(36)).join('-');
}

import { LONGEST_DELAY_MS } from '../../checks/option-rules.js';
import type { ExternalStore, StoreAccess } from './external-store.js';
import { tagEntry, tokenIn } from './stored-format.js';

// Each tag has an entry in the store with a random token, and a result is stored with the tokens that its tags had
// before its method began. It is a hit only while they are the same. Dropping a tag deletes its entry, and a token
// never comes back, so a lost entry gives misses and a run that was under way writes a result that nobody takes.

const HOUR_MS = 3_600_000;

/** The tags' tokens as the store has them now, or `undefined` if it keeps losing one. */
export function currentTokens(
  access: StoreAccess,
  tagKeys: readonly string[],
  ttlMs: number | undefined,
): Promise<string | undefined> {
  // Writing a token again could bring it back after an eviction, so it gets its whole time at the start.
  const lifetime = ttlMs === undefined ? LONGEST_DELAY_MS : Math.max(2 * ttlMs, HOUR_MS);
  const tokenOf = (key: string): Promise<string | undefined> =>
    readToken(access, key).then(
      (token) => token ?? createToken(access, key, lifetime).then(() => readToken(access, key)),
    );

  return Promise.all(tagKeys.map(tokenOf)).then((tokens) =>
    tokens.includes(undefined) ? undefined : tokens.join(' '),
  );
}

const readToken = (access: StoreAccess, key: string): Promise<string | undefined> =>
  access.read(key).then(tokenIn);

const creations = new WeakMap<ExternalStore, Map<string, Promise<unknown>>>();

/** Overlapping calls share this, since each new token turns the tag's results into misses. */
function createToken(access: StoreAccess, key: string, lifetime: number): Promise<unknown> {
  const pending = creations.get(access.store) ?? new Map<string, Promise<unknown>>();
  const creation =
    pending.get(key) ??
    readToken(access, key)
      .then((token) =>
        token ? undefined : access.inTime(access.write(key, tagEntry(randomToken()), lifetime)),
      )
      .finally(() => pending.delete(key));
  creations.set(access.store, pending.set(key, creation));
  // The call that began it may have a longer deadline, or none.
  return access.inTime(creation);
}

function randomToken(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(36)).join('-');
}

import { byRules, DURATION, LIFETIME } from '../../checks/option-rules.js';
import { FUNCTION } from '../../checks/rules.js';
import { isFunction, isString } from '../../checks/values.js';
import { BiwrapError, type Site } from '../../lite.js';
import { immediate, type OfTheCall } from '../callbacks.js';
import type { KeyFunction } from '../key.js';
import { type ExternalStore, isExternalStore, isRedisClient, StoreAccess } from './external-store.js';

/** The options of {@link Cached}. */
export interface CachedOptions {
  /** Tells these results from those of other classes with the same member, in every process. */
  readonly name: string;
  /** A Keyv or cache-manager instance, or a function that finds one on the object. */
  readonly store: ExternalStore | ((this: OfTheCall, self: OfTheCall) => ExternalStore);
  /** How long a result stays. Default: the store's own. */
  readonly ttlMs?: number;
  /** Gives the plain data that makes two calls equal. Default: all their arguments. */
  readonly key?: KeyFunction;
  /** Gets the call's arguments, and names the groups that its result belongs to, for `Cached.evictTag`. */
  readonly tags?: (this: OfTheCall, ...args: OfTheCall[]) => readonly string[];
  /** How long to wait for each operation of the store before it counts as failed. Default: no limit. */
  readonly storeTimeoutMs?: number;
  /** Is told when the store fails, or a result can't be kept. Default: `console.error`. */
  onError?(this: OfTheCall, error: unknown): unknown;
}

const NEEDS_KEYV = '"store" is a Redis client, which needs Keyv around it: new Keyv(new KeyvRedis(url)).';

export function checkOptions(options: CachedOptions): void {
  if (isRedisClient(options.store)) throw new TypeError(NEEDS_KEYV);
  byRules({
    name: ['a string that is not empty', (value) => isString(value) && value !== ''],
    store: [
      'an object with get, set, and delete or del, or a function that returns one',
      (value) => isExternalStore(value) || isFunction(value),
    ],
    ttlMs: LIFETIME,
    key: FUNCTION,
    tags: FUNCTION,
    storeTimeoutMs: DURATION,
    onError: FUNCTION,
  })(options);
}

export function storeOf({ store, storeTimeoutMs }: CachedOptions, site: Site, self: unknown): StoreAccess {
  if (isExternalStore(store)) return new StoreAccess(store, storeTimeoutMs);

  const blame = { decorator: 'Cached', site };
  const found = immediate(store.call(self, self), 'store', blame);
  if (isRedisClient(found)) throw new BiwrapError('INVALID_OPTION', NEEDS_KEYV, blame);
  if (isExternalStore(found)) return new StoreAccess(found, storeTimeoutMs);
  throw new BiwrapError('INVALID_OPTION', '"store" gave no object with get, set, and delete or del.', blame);
}

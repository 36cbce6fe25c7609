import { DEADLINE, LIFETIME } from '../../checks/option-rules.js';
import { FUNCTION, type Rules } from '../../checks/rules.js';
import { isFunction, isString } from '../../checks/values.js';
import { BiwrapError, type Site } from '../../lite.js';
import { ARGUMENTS } from '../../makers/self-warning.js';
import {
  type AnyArgument,
  GETS_ARGUMENTS,
  GETS_ERROR,
  GETS_RESULT,
  requireSync,
} from '../options/callbacks.js';
import type { From } from '../options/from.js';
import type { Bypass, KeepTest, TtlFor } from '../options/keeping.js';
import type { KeyFunction } from '../options/key.js';
import { type ExternalStore, isExternalStore, isRedisClient, StoreAccess } from './external-store.js';

type TagsFunction = (this: AnyArgument, ...args: AnyArgument[]) => readonly string[];

/** The options of {@link Cached}, which also takes a list of strings as its `Tags`. */
export interface CachedOptions<Tags = TagsFunction> {
  /** Tells these results from those of other classes with the same member, in every process. */
  readonly name: string;
  /** A Keyv or cache-manager instance, or a function that finds one on the object. */
  readonly store: ExternalStore | ((this: AnyArgument, self: AnyArgument) => ExternalStore);
  /** How long a result stays. Default: the store's own. */
  readonly ttlMs?: number;
  /** Gives the plain data that makes two calls equal. Default: all their arguments. */
  readonly key?: KeyFunction;
  /**
   * The groups that a result belongs to, for `Cached.evictTag`: a list, or a function of the call's
   * arguments.
   */
  readonly tags?: Tags;
  /** Gets a result and the call's arguments, and says whether to keep it. Default: always. */
  readonly when?: KeepTest;
  /**
   * Rebuilds a hit, which a store such as Redis gives as plain data. `null` and `undefined` come back as they
   * are.
   */
  readonly revive?: (this: AnyArgument, data: AnyArgument, ...args: AnyArgument[]) => unknown;
  /** How long to wait for each operation of the store before it counts as failed. Default: no limit. */
  readonly storeTimeoutMs?: number;
  /** Is told when the store fails, or a result can't be kept. Default: `console.error`. */
  onError?(this: AnyArgument, error: unknown): unknown;
  /**
   * Gets a result and the call's arguments, and gives its time to live. `undefined` leaves `ttlMs`, and 0 or
   * less keeps nothing.
   */
  readonly ttlFor?: TtlFor;
  /**
   * Gets the call's arguments. With `true`, as inside a transaction, the call just runs the method. Default:
   * never.
   */
  readonly bypass?: Bypass;
  /** Gets the object at its first call, and gives numbers that take the place of the written ones. */
  readonly from?: From;
}

export type GivenOptions = CachedOptions<TagsFunction | readonly string[]>;

export const isStringList = (value: unknown): value is string[] =>
  Array.isArray(value) && Array.from(value).every(isString);

export const NEEDS_KEYV =
  '"store" is a Redis client, which needs Keyv around it: new Keyv(new KeyvRedis(url)).';

export const NUMBERS = { ttlMs: LIFETIME, storeTimeoutMs: DEADLINE };

export const RULES: Rules = {
  ...NUMBERS,
  name: ['a string that is not empty', (value: unknown): boolean => isString(value) && value !== ''],
  store: [
    'an object with get, set, and delete or del, or a function that returns one',
    (value: unknown): boolean => isExternalStore(value) || isFunction(value),
  ],
  key: GETS_ARGUMENTS,
  tags: [
    'a function or an array of strings',
    (value: unknown): boolean => isFunction(value) || isStringList(value),
    ARGUMENTS,
  ],
  bypass: GETS_ARGUMENTS,
  when: GETS_RESULT,
  ttlFor: GETS_RESULT,
  revive: GETS_RESULT,
  onError: GETS_ERROR,
  from: FUNCTION,
};

export function refuseRedisClient({ store }: GivenOptions): void {
  if (isRedisClient(store)) throw new TypeError(NEEDS_KEYV);
}

export function storeOf({ store, storeTimeoutMs }: GivenOptions, site: Site, self: unknown): StoreAccess {
  if (isExternalStore(store)) return new StoreAccess(store, storeTimeoutMs);

  const errorDetails = { decorator: 'Cached', site };
  const found = requireSync(store.call(self, self), 'store', errorDetails);
  if (isRedisClient(found)) throw new BiwrapError('INVALID_OPTION', NEEDS_KEYV, errorDetails);
  if (isExternalStore(found)) return new StoreAccess(found, storeTimeoutMs);
  throw new BiwrapError(
    'INVALID_OPTION',
    '"store" gave no object with get, set, and delete or del.',
    errorDetails,
  );
}

import { type AsyncFn, isString, parentOf } from '../../checks/values.js';
import { countsForHome } from '../../core/whose-call.js';
import { BiwrapError, type Site } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import { promiseOf, report, runReporting } from '../../results/rejections.js';
import type { Evict } from '../members/evict-types.js';
import { extended } from '../members/extended.js';
import { withTyped } from '../members/typed.js';
import { optionsReader } from '../options/from.js';
import { isBypassed } from '../options/keeping.js';
import { refuseGenerator } from '../refuse-generator.js';
import { answer } from './answer.js';
import {
  type CachedOptions,
  type GivenOptions,
  NUMBERS,
  refuseRedisClient,
  RULES,
  storeOf,
} from './cached-options.js';
import { claimName } from './classes.js';
import { evict, evictTag } from './evict.js';
import type { StoreAccess } from './external-store.js';
import { addressOf, tagKeysOf } from './stored-format.js';

function cache(fn: AsyncFn, written: GivenOptions, site: Site, home?: object): AsyncFn {
  const errorDetails = { decorator: 'Cached', site };
  refuseGenerator(fn, errorDetails);
  if (!isString(site.name)) {
    throw new BiwrapError(
      'UNSUPPORTED_SITE',
      'a symbol is not the same in every process. Name the method.',
      errorDetails,
    );
  }
  const { onError = report } = written;
  const optionsOf = optionsReader(written, NUMBERS, errorDetails, home);

  function begin(fn: AsyncFn, self: unknown, args: unknown[]): unknown {
    const options = optionsOf(self);
    if (isBypassed(options.bypass, self, args, errorDetails)) return fn.apply(self, args);
    const tell = (error: unknown): void => void runReporting(() => onError.call(self, error));
    const address = addressOf(options, site, self, args);
    const tagKeys = tagKeysOf(options, site, self, args);
    let access: StoreAccess;
    try {
      for (const Class of address.classes) claimName(site, Class);
      access = storeOf(options, site, self);
    } catch (error) {
      tell(error);
      return fn.apply(self, args);
    }
    return answer({ fn, options, site, self, args, address, tagKeys, access, tell });
  }

  const cached: AsyncFn = function (...args) {
    return promiseOf(() =>
      countsForHome(site, this) ? begin(fn.bind(this), home, args) : begin(fn, this, args),
    );
  };
  // The wrapper gets an async function's prototype, so that `methods: 'async'` picks it. It is not written
  // `async`, since zone.js can't follow a native async function.
  Object.setPrototypeOf(
    cached,
    parentOf(async () => {}),
  );
  return cached;
}

const Decorate = withTyped(
  stock(RULES)(cache, {
    name: 'Cached',
    required: ['name', 'store'],
    defaults: {
      ttlMs: undefined,
      key: undefined,
      tags: undefined,
      when: undefined,
      ttlFor: undefined,
      bypass: undefined,
      revive: undefined,
      storeTimeoutMs: undefined,
      onError: undefined,
      from: undefined,
    },
    positional: ['name'],
    on: ['function', 'class', 'method', 'field'],
    validate: refuseRedisClient,
  }),
);

type Evictions = {
  /**
   * Removes the result of one call from the store, and rejects if the store fails. A function has no
   * `member`.
   */
  readonly evict: Evict<Promise<void>>;
  /**
   * Drops every result with one of the tags, in a store, or in each store that an object's cached members
   * use.
   */
  readonly evictTag: (objectOrStore: object, ...tags: string[]) => Promise<void>;
};

/**
 * Keeps an async method's results in an external store. All objects of a class share them, in every process,
 * so a tenant or user must be in the arguments or in `key`. A value comes back as the store serialises it, so
 * an instance needs `revive`.
 *
 * @example
 * ```ts
 * const store = new Map(); // or a Keyv
 * class Prices {@Cached('prices', { store, ttlMs: 60_000 }) async of(item: string) {}}
 * await Cached.evict(new Prices(), 'of', 'tea');
 * ```
 */
export const Cached = extended<typeof Decorate, Evictions, CachedOptions>(Decorate, {
  evict: (object: object, member: string | undefined, ...args: unknown[]) =>
    promiseOf(() => evict(Decorate.KEY, object, member, args)),
  evictTag: (object: object, ...tags: string[]) => promiseOf(() => evictTag(Decorate.KEY, object, tags)),
} as Evictions);

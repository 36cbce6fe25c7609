import { biwrap, BiwrapError, type Site, type Wrapped } from '../index.js';
import type { Cache, Store } from './caching/cache.js';
import { Caches, clearFunction, clearObject } from './caching/caches.js';
import { type KeyFunction, keyOf } from './caching/call-key.js';
import { share } from './caching/share.js';
import { isObservable, isThenable } from './flow/pending.js';
import { byRules, COUNT, DURATION, FUNCTION, withMethods } from './option-rules.js';
import { flavourOf } from './reflection/original.js';

/**
 * @example
 * ```ts
 * const brief: MemoizeOptions = { ttlMs: 1000, max: 50 };
 * ```
 */
export interface MemoizeOptions {
  /** How long a result stays, from when it arrives. Default: for good. */
  readonly ttlMs?: number;
  /** How many results to keep, for each member of each object. Default: 1000. */
  readonly max: number;
  /** What makes two calls equal. Default: all their arguments, compared as Map keys are. */
  readonly key?: KeyFunction;
  /** A Map-like, such as lru-cache, that holds the results and may drop them sooner. */
  readonly store?: Store;
}

function memoize(fn: Wrapped, options: MemoizeOptions, site: Site): Wrapped {
  if (flavourOf(fn).includes('Generator')) {
    throw new BiwrapError('UNSUPPORTED_SITE', 'a generator can be read only once. Return an array.', {
      decorator: 'Memoize',
      site,
    });
  }
  const caches = new Caches(options, site);
  const lookUpOrRun: Wrapped = function (...args) {
    const cache = caches.of(this);
    const id = keyOf(options.key, this, args);
    const hit = cache.get(id);
    return hit ? hit.value : remember(fn.apply(this, args), cache, id);
  };
  // The commonest hit, kept apart so that the engine never has to build the array of arguments for it.
  const tryOneArgumentFirst: Wrapped = function (...args) {
    if (args.length === 1) {
      const value = caches.hot.get(this ?? caches)?.get(args[0]);
      if (value !== undefined) return value;
    }
    return lookUpOrRun.apply(this, args);
  };

  const memoized = options.key ? lookUpOrRun : tryOneArgumentFirst;
  caches.attachTo(memoized, fn);
  return memoized;
}

function remember(source: unknown, cache: Cache, id: readonly unknown[]): unknown {
  const settle = (succeeded: boolean): void => (succeeded ? cache.renew(entry) : cache.delete(entry));
  let result = source;
  if (isObservable(source)) {
    result = share(source, settle);
  } else if (isThenable(source)) {
    result = Promise.resolve(source).then(
      (value) => {
        settle(true);
        return value;
      },
      (error: unknown) => {
        settle(false);
        throw error;
      },
    );
  }
  const entry = cache.set(id, result);
  return result;
}

const Decorate = biwrap(memoize, {
  name: 'Memoize',
  defaults: { max: 1000, key: undefined, store: undefined },
  positional: ['ttlMs'],
  on: ['function', 'class', 'method', 'getter', 'field'],
  validate: byRules({
    ttlMs: DURATION,
    max: COUNT,
    key: FUNCTION,
    store: withMethods('get', 'set', 'delete'),
  }),
});

function clear(instance: object, key?: string | symbol): void {
  if (key !== undefined && !Memoize.optionsOf(instance, key)) {
    throw new BiwrapError('INVALID_OPTION', `"${String(key)}" is no memoized member. Pass the name of one.`, {
      decorator: 'Memoize',
    });
  }
  clearObject(instance, key);
  if (key === undefined) clearFunction(instance);
  // A field's function is the object's own, and may have been called without it.
  for (const { site } of Memoize.membersOf(instance)) {
    if (site.kind === 'field' && site.name === (key ?? site.name))
      clearFunction(Reflect.get(instance, site.name));
  }
}

/**
 * Keeps the results of a method, getter or function, for each object apart. A failure is never kept.
 *
 * @example
 * ```ts
 * class Orders {@Memoize(60_000) async find(id: number) {}}
 * Memoize.clear(new Orders(), 'find');
 * ```
 */
export const Memoize: typeof Decorate & {
  /** Forgets the results of an object, a class's statics or a function; with `key`, of that member alone. */
  readonly clear: (instance: object, key?: string | symbol) => void;
} = Object.assign(Decorate, { clear });

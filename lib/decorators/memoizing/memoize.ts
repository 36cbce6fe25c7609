import { COUNT, LIFETIME } from '../../checks/option-rules.js';
import { FUNCTION } from '../../checks/rules.js';
import { failCall } from '../../core/emitted-types.js';
import { behindProxy } from '../../core/proxies.js';
import type { Site, Wrapped } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import { report } from '../../results/rejections.js';
import type { Evict } from '../members/evict-types.js';
import { extended } from '../members/extended.js';
import { withTyped } from '../members/typed.js';
import { type AnyArgument, GETS_ARGUMENTS, GETS_RESULT } from '../options/callbacks.js';
import { type From, optionsReader } from '../options/from.js';
import type { Bypass, KeepTest, TtlFor } from '../options/keeping.js';
import { askedTtl, isBypassed, mayKeep } from '../options/keeping.js';
import type { KeyFunction } from '../options/key.js';
import { routeEachCall } from '../options/route-each-call.js';
import { refuseGenerator } from '../refuse-generator.js';
import { SharedRun } from '../shared-run.js';
import { idOf, signalsMayDiffer } from './call-id.js';
import { clear, evict } from './forget.js';
import type { ResultCache } from './result-cache.js';
import { ResultsByObject } from './results-by-object.js';
import { STORE, type Store } from './stored-result.js';

/** The options of {@link Memoize}. */
export interface MemoizeOptions {
  /** How long a result stays, from when it arrives. Default: for good. */
  readonly ttlMs?: number;
  /** How many results to keep, for each member of each object. Default: 1000. */
  readonly max: number;
  /**
   * What makes two calls equal. Default, and where it gives `undefined`: all their arguments, compared as Map
   * keys are.
   */
  readonly key?: KeyFunction;
  /**
   * Gets a result, or each value of an Observable, and the arguments, and says whether to keep it. Default:
   * always.
   */
  readonly when?: KeepTest;
  /** A synchronous Map-like, such as lru-cache, that holds the results and may drop them sooner. */
  readonly store?: Store;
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

const NUMBERS = { ttlMs: LIFETIME, max: COUNT };

const RULES = {
  ...NUMBERS,
  store: STORE,
  key: GETS_ARGUMENTS,
  bypass: GETS_ARGUMENTS,
  when: GETS_RESULT,
  ttlFor: GETS_RESULT,
  from: FUNCTION,
};

function memoize(fn: Wrapped, options: MemoizeOptions, site: Site, home: object = site): Wrapped {
  const { key, when, ttlFor, bypass, from } = options;
  const errorDetails = { decorator: 'Memoize', site };
  refuseGenerator(fn, errorDetails);
  const optionsOf = optionsReader(options, NUMBERS, errorDetails, home);
  const limits = { ...options, errorDetails };
  const results = new ResultsByObject(site, home, (self) =>
    from ? { ...optionsOf(self), errorDetails } : limits,
  );

  const startRun = (self: unknown, args: unknown[], id: readonly unknown[]): SharedRun =>
    new SharedRun(
      (given) => fn.apply(self, given),
      args,
      signalsMayDiffer(key, id, args),
      when && ((value) => mayKeep(() => when.call(self, value, ...args), errorDetails, report)),
      ttlFor && ((value) => askedTtl(() => ttlFor.call(self, value, ...args), errorDetails, report)),
    );
  const lookUpOrRun: Wrapped = function (...args) {
    const cache = results.of(this);
    let id: unknown[], hit: ReturnType<ResultCache['get']>;
    try {
      id = idOf(key, this, args, errorDetails);
      hit = cache.get(id);
    } catch (error) {
      return failCall(fn, site, error);
    }
    if (hit) return hit.sharedRun ? hit.sharedRun.join(args) : hit.value;

    const sharedRun = startRun(this, args, id);
    // The method may have cleared its own results as it ran, and so have had this cache replaced. A result in
    // the old cache would stay in a store for good.
    if (!sharedRun.isAbandoned && !sharedRun.isRefused && results.of(this) === cache)
      remember(sharedRun, cache, id);
    return sharedRun.join(args);
  };
  // A hit with one argument is the commonest call. It has a function of its own, in which the engine never
  // has to build the array of arguments.
  const tryOneArgumentFirst: Wrapped = function (...args) {
    if (args.length === 1 && results.isUpToDate) {
      const value = results.hot.get(this ?? results)?.get(args[0]);
      if (value !== undefined) return value;
    }
    return lookUpOrRun.apply(this, args);
  };

  const throughCache = key ? lookUpOrRun : tryOneArgumentFirst;
  const choose = (self: unknown, args: unknown[]): Wrapped => {
    // `from` is first asked here, so that a wrong number is a rejection for an async method.
    optionsOf(self);
    return isBypassed(bypass, self, args, errorDetails) ? fn : throughCache;
  };
  const memoized = from || bypass ? routeEachCall(fn, site, choose) : throughCache;
  results.attachTo(memoized, fn);
  return memoized;
}

function remember(sharedRun: SharedRun, cache: ResultCache, id: readonly unknown[]): void {
  const entry = cache.set(id, sharedRun.result, sharedRun.ttlMs);
  if (sharedRun.kind === 'value') return;

  entry.sharedRun = sharedRun;
  sharedRun.watch({
    // The time to live doesn't run while the result is still to come.
    started: () => (entry.expiry = undefined),
    ended(succeeded) {
      entry.sharedRun = undefined;
      if (succeeded) cache.renew(entry, sharedRun.ttlMs);
      else cache.delete(entry);
    },
  });
}

const Decorate = withTyped(
  stock(RULES)(memoize, {
    name: 'Memoize',
    defaults: {
      max: 1000,
      key: undefined,
      when: undefined,
      ttlFor: undefined,
      bypass: undefined,
      store: undefined,
      from: undefined,
    },
    positional: ['ttlMs'],
    on: ['function', 'class', 'method', 'getter', 'field'],
  }),
);

type Members = {
  /**
   * Forgets the results of an object, of a class's statics or of a function. With `key`, it forgets only that
   * member's. Given a class and the name of an instance member, it forgets that member's results for all
   * objects.
   */
  readonly clear: (instance: object, key?: string | symbol) => void;
  /** Forgets the result of one call, also one that is still to come. A function has no `member`. */
  readonly evict: Evict<void>;
};

/**
 * A signature that matches only a call whose store is certainly async. It returns a sentence in place of a
 * decorator, which tsc quotes. A store whose `get` gives `unknown` doesn't match.
 */
type AsyncStoreCall = <Given>(
  options: Partial<MemoizeOptions> & {
    readonly store: Given & (IsAsync<Given> extends true ? unknown : never);
  },
  // This signature comes first, so after any other mistake tsc goes on with its result. That result must not
  // cause a second error, and so is a decorator that goes anywhere.
) => IsAsync<Given> extends true
  ? ['Memoize needs a synchronous store: for an async one, use Cached']
  : (...site: AnyArgument[]) => AnyArgument;

type IsAsync<Given> = 0 extends 1 & Given
  ? false
  : [Given] extends [Store & { get(key: string): infer Found }]
    ? 0 extends 1 & Found
      ? false
      : [Found] extends [PromiseLike<unknown>]
        ? true
        : false
    : false;

/**
 * Keeps the results of a method, getter or function, for each object apart. A failure is never kept.
 *
 * @example
 * ```ts
 * class Orders {@Memoize(60_000) async find(id: number) {}}
 * Memoize.clear(new Orders(), 'find');
 * ```
 */
export const Memoize = extended(Decorate, {
  clear: (instance, key) => clear(Decorate, behindProxy(instance), key),
  evict: (object: object, member: string | undefined, ...args: unknown[]) =>
    evict(Decorate, behindProxy(object), member, args),
} as Members & AsyncStoreCall);

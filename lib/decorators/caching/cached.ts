import { FUNCTION } from '../../checks/rules.js';
import { isFunction, isString } from '../../checks/values.js';
import { BiwrapError, type Site } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import { isObservable } from '../../results/kinds.js';
import { promiseOf, report, runReporting } from '../../results/rejections.js';
import type { KeyFunction } from './call-id.js';
import { Flight } from './flight.js';
import { immediate, type OfTheCall } from '../callbacks.js';
import { type ExternalStore, isExternalStore, read, remove, write } from './external-store.js';
import { refuseGenerator } from './refuse-generator.js';
import { outdate, type Run, runsOf, tracked } from './runs.js';
import { envelope, isFreshEnvelope, storeKey } from './stored-format.js';
import { byRules, DURATION } from '../../checks/option-rules.js';
import { unknownMember } from '../unknown-member.js';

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
  /** Is told when the store fails. Default: `console.error`. */
  onError?(this: OfTheCall, error: unknown): unknown;
}

type AsyncMethod = (this: unknown, ...args: unknown[]) => Promise<unknown>;

function storeOf({ store }: CachedOptions, self: unknown, site: Site): ExternalStore {
  const blame = { decorator: 'Cached', site };
  const found = isExternalStore(store) ? store : immediate(store.call(self, self), 'store', blame);
  if (isExternalStore(found)) return found;
  throw new BiwrapError('INVALID_OPTION', '"store" gave no object with get, set, and delete or del.', blame);
}

/** Behaves as an async function does, and says that it is one. A real one would leave zone.js's zone. */
function asAsync(call: AsyncMethod): AsyncMethod {
  const method: AsyncMethod = function (...args) {
    return promiseOf(() => call.apply(this, args));
  };
  return Object.setPrototypeOf(
    method,
    Object.getPrototypeOf(async () => {}),
  );
}

function cache(fn: AsyncMethod, options: CachedOptions, site: Site): AsyncMethod {
  const blame = { decorator: 'Cached', site };
  refuseGenerator(fn, blame);
  if (!isString(site.name)) {
    throw new BiwrapError(
      'UNSUPPORTED_SITE',
      'a symbol is not the same in every process. Name the method.',
      blame,
    );
  }
  const { ttlMs, onError = report } = options;
  const tell = (self: unknown, error: unknown): void => void runReporting(() => onError.call(self, error));

  function lookUpOrRun(run: Run, key: string, self: unknown, args: unknown[]): Promise<unknown> {
    return read(run.store, key)
      .catch((error: unknown) => tell(self, error))
      .then((stored) => (isFreshEnvelope(stored) ? stored.value : runAndKeep(run, key, self, args)));
  }

  function runAndKeep(run: Run, key: string, self: unknown, args: unknown[]): Promise<unknown> {
    // The caller may have changed an argument during the look-up, and the result would be filed under the old one.
    run.isStale ||= !options.key && storeKey(options, site, self, args) !== key;
    return promiseOf(() => fn.apply(self, args)).then((value) => {
      if (isObservable(value)) {
        throw new BiwrapError('UNSUPPORTED_SITE', "an Observable can't be stored. Return a promise.", blame);
      }
      // To Keyv, 0 would mean for good.
      if (!run.isStale && !run.flight!.isAbandoned && ttlMs !== 0) {
        run.writing = write(run.store, key, envelope(value, ttlMs), ttlMs).catch((error) =>
          tell(self, error),
        );
      }
      return run.writing?.then(() => value) ?? value;
    });
  }

  const call: AsyncMethod = function (...args) {
    const key = storeKey(options, site, this, args);
    let store: ExternalStore;
    try {
      store = storeOf(options, this, site);
    } catch (error) {
      tell(this, error);
      return fn.apply(this, args);
    }

    const shared = runsOf(key).find(
      (run) => run.site === site && run.store === store && !run.isStale && !run.flight?.isAbandoned,
    );
    const run: Run = shared ?? { site, store };
    run.flight ??= new Flight(
      (given) => tracked(key, run, () => lookUpOrRun(run, key, this, given)),
      args,
      true,
    );
    return run.flight.join(args) as Promise<unknown>;
  };
  return asAsync(call);
}

const Decorate = stock(cache, {
  name: 'Cached',
  required: ['name', 'store'],
  defaults: { ttlMs: undefined, key: undefined, onError: undefined },
  positional: ['name'],
  on: ['function', 'class', 'method', 'field'],
  validate: byRules({
    name: ['a string that is not empty', (value) => isString(value) && value !== ''],
    store: [
      'an object with get, set, and delete or del, or a function that returns one',
      (value) => isExternalStore(value) || isFunction(value),
    ],
    ttlMs: DURATION,
    key: FUNCTION,
    onError: FUNCTION,
  }),
});

function siteOf(object: object, member: string | undefined): Site | undefined {
  const sites = Decorate.membersOf(object).map(({ site }) => site);
  if (member === undefined && isFunction(object) && sites.length === 0) {
    return { kind: 'function', name: object.name, static: false, owner: undefined };
  }
  return sites.find((site) => site.name === member && site.static === isFunction(object));
}

function evictNow(object: object, member: string | undefined, args: unknown[]): Promise<unknown> {
  const site = siteOf(object, member);
  const all = Decorate.allOptionsOf(object, member);
  const ofClass = Decorate.allOptionsOf(object);
  // The class's uses wrap the member only if it has none of its own.
  const own = all.filter((options) => !ofClass.includes(options));
  const uses = own.length > 0 ? own : all;
  if (!site || uses.length === 0) throw unknownMember('Cached', 'cached', String(member));

  return Promise.all(
    uses.map((options) => {
      const key = storeKey(options, site, object, args);
      const store = storeOf(options, object, site);
      // One that began meanwhile may have read the old result, hence twice.
      return outdate(key)
        .then(() => remove(store, key))
        .then(() => outdate(key));
    }),
  );
}

function evict(object: object, member: string | undefined, ...args: unknown[]): Promise<void> {
  return promiseOf(() => evictNow(object, member, args)).then(() => {});
}

/**
 * Keeps an async method's results in an external store. All objects and processes share them, so a tenant or
 * user must be in the arguments or in `key`. A value comes back as the store serialises it.
 *
 * @example
 * ```ts
 * const store = new Map(); // or a Keyv
 * class Prices {@Cached('prices', { store, ttlMs: 60_000 }) async of(item: string) {}}
 * await Cached.evict(new Prices(), 'of', 'tea');
 * ```
 */
export const Cached: typeof Decorate & {
  /** Removes the result of one call from the store, and rejects if the store fails. A function has no `member`. */
  readonly evict: (object: object, member: string | undefined, ...args: unknown[]) => Promise<void>;
} = Object.assign(Decorate, { evict });

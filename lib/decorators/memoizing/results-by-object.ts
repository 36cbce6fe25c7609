import type { Key } from '../../checks/values.js';
import { type ByThis, createListUnder } from '../../core/by-this.js';
import { behindProxy, warnIfProxy } from '../../core/proxies.js';
import { objectOfCall } from '../../core/whose-call.js';
import type { Site } from '../../lite.js';
import { ownMetadata, writeMetadata } from '../../platform/metadata.js';
import { sharedByBuilds } from '../../platform/shared.js';
import { targetsOf } from '../../platform/weak-references.js';
import { clearingsOf } from './clearings.js';
import { type Limits, ResultCache } from './result-cache.js';

// Each memoized function has one `ResultsByObject`, which holds a WeakMap with a cache for each object that
// the function was called on. `clear` and `evict` reach those caches in two ways. Given an object, `cachesOf`
// finds its caches of all functions, through the lists in `byThis`. Given a function, `attachedTo` finds its
// `ResultsByObject`, through the function's metadata.
//
// A WeakMap can't be listed or emptied. So to forget the results of all objects, the function moves on to a
// new "generation". A cache from an earlier generation gives no more hits. It is emptied and replaced at its
// object's next call.

/**
 * What an object's list holds of one memoized function. It is not the whole `ResultsByObject`, which leads to
 * the function and all that its closure holds. The list may use a WeakRef, and a new WeakRef keeps its target
 * alive until the event loop turns, so a loop that makes many functions would fill the heap.
 */
interface Caches {
  readonly site: Site;
  readonly caches: WeakMap<object, ResultCache>;
}

const byThis = sharedByBuilds('caches by this', (): ByThis<Caches> => new WeakMap());

// The key is one of metadata, because every wrapper that is put on top carries that along.
const ATTACHED = sharedByBuilds('key of attached results', () => Symbol('results'));

/**
 * The caches of one memoized function. The calls that have no object as `this` share one cache, which is kept
 * under this very instance. `per: 'object'` would not do here, since it can't reach all the state of one
 * function.
 */
export class ResultsByObject {
  /**
   * Leads from an object straight to its cache's `hot` map, which goes from one argument to its result.
   * memoize.ts looks here first, for the commonest hit.
   */
  hot = new WeakMap<object, Map<unknown, unknown>>();
  private readonly caches = new WeakMap<object, ResultCache>();
  private generation = 0;
  private readonly clearings: { readonly count: number };
  private clearingsSeen = 0;
  private readonly listUnder: (self: object) => void;

  constructor(
    site: Site,
    home: object,
    private readonly limitsOf: (self: unknown) => Limits,
  ) {
    this.listUnder = createListUnder(byThis, { site, caches: this.caches }, site, home);
    this.clearings = clearingsOf(site);
  }

  /**
   * Whether no `Memoize.clear(Class, 'name')` has named this member since its last call (see clearings.ts).
   */
  get isUpToDate(): boolean {
    return this.clearingsSeen === this.clearings.count;
  }

  /** The cache for a call with this `this`, which is made if there is none. */
  of(self: unknown): ResultCache {
    if (!this.isUpToDate) this.clear();
    this.clearingsSeen = this.clearings.count;
    const object = objectOfCall(self, this);
    const cache =
      this.current(object) ??
      this.current(behindProxy(object)) ??
      this.create(behindProxy(object), this.limitsOf(self));
    // A cache makes its `hot` map at its second result, and puts a result there only at a hit, which comes
    // after this line. So noting the map while it is empty catches it in time, and spares all later calls a
    // write.
    if (cache.hot?.size === 0) this.hot.set(object, cache.hot);
    return cache;
  }

  /** Lets `attachedTo` find these caches, and any that `inner` has. */
  attachTo(memoized: object, inner: object): void {
    writeMetadata(ATTACHED, [this, ...attachedTo(inner)], memoized);
  }

  /**
   * Forgets all results. The cache of the calls with no `this` is the only one that can be found, so only
   * that is emptied at once.
   */
  clear(): void {
    this.caches.get(this)?.clear();
    this.keepOnly([]);
  }

  /**
   * Forgets the result of one call on `object`.
   *
   * `isPassedAround` is for a plain function or a field's, which may have been called with any `this`. The
   * call is then forgotten in the cache of `object` and in the cache of the calls with no `this`. The caches
   * of other objects can't be found, so they are dropped whole.
   */
  forgetCall(object: object, args: readonly unknown[], isPassedAround: boolean): void {
    const holders = isPassedAround ? [this, object] : [object];
    for (const holder of holders) this.current(holder)?.forgetCall(object, args);
    if (isPassedAround) this.keepOnly(holders);
  }

  private current(object: object): ResultCache | undefined {
    const cache = this.caches.get(object);
    return cache?.generation === this.generation ? cache : undefined;
  }

  /** Starts a new generation, and carries only the caches of these objects over to it. */
  private keepOnly(holders: readonly object[]): void {
    const kept = holders.map((holder) => [holder, this.current(holder)] as const);
    this.generation++;
    this.hot = new WeakMap();
    for (const [holder, cache] of kept) {
      if (cache) cache.generation = this.generation;
      if (cache?.hot) this.hot.set(holder, cache.hot);
    }
  }

  private create(object: object, limits: Limits): ResultCache {
    warnIfProxy(object);
    // With the `store` option, an earlier generation's results are still in that store. Emptying the cache
    // removes them.
    this.caches.get(object)?.clear();
    const cache = new ResultCache(limits, this.generation);
    this.caches.set(object, cache);
    if (object !== this) this.listUnder(object);
    return cache;
  }
}

export const attachedTo = (fn: unknown): ResultsByObject[] =>
  ownMetadata(ATTACHED, Object(fn) as object) ?? [];

/** The caches of an object's members, or of one. */
export const cachesOf = (object: object, member?: Key): ResultCache[] =>
  targetsOf(byThis.get(object))
    .filter(({ site }) => site.name === (member ?? site.name))
    .map(({ caches }) => caches.get(object)!);

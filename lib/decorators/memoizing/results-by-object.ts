import { isObject, type Key } from '../../checks/values.js';
import { type ByThis, listerOf } from '../../core/by-this.js';
import type { Site } from '../../lite.js';
import { ownMetadata, writeMetadata } from '../../platform/metadata.js';
import { pruned, type Reference, targetsOf, weakly } from '../../platform/weak-references.js';
import { clearingsOf } from './clearings.js';
import { type Limits, ResultCache } from './result-cache.js';

const byThis: ByThis<ResultsByObject> = new WeakMap();

// Metadata, because every wrapper that is put on top carries it along.
const ATTACHED = Symbol('results');

/**
 * The caches of one memoized function: one for each object that it is called on. `per: 'object'` would not do,
 * since `clear` must reach every cache of an object, behind `super` too, and every cache of a function.
 */
export class ResultsByObject {
  /** Each cache's `hot` results, one step away. */
  private hot = new WeakMap<object, Map<unknown, unknown>>();
  private caches = new WeakMap<object, ResultCache>();
  /** The caches with a store, which must take their entries out of it when they are dropped. */
  private storing: Reference<ResultCache>[] | undefined;
  private readonly clearings: { readonly count: number };
  private clearingsSeen = 0;
  private readonly listUnder: (self: object) => void;

  constructor(
    readonly site: Site,
    owner: object,
    private readonly limitsOf: (self: unknown) => Limits,
  ) {
    this.listUnder = listerOf(byThis, this, site, owner);
    this.clearings = clearingsOf(site);
  }

  hotOf(self: unknown): Map<unknown, unknown> | undefined {
    return this.clearingsSeen === this.clearings.count ? this.hot.get(self ?? this) : undefined;
  }

  of(self: unknown): ResultCache {
    if (this.clearingsSeen !== this.clearings.count) this.clear();
    this.clearingsSeen = this.clearings.count;
    const object = isObject(self) ? self : this;
    const cache = this.caches.get(object) ?? this.create(object, this.limitsOf(self));
    // A cache makes that map late, and fills it only after this.
    if (cache.hot?.size === 0) this.hot.set(object, cache.hot);
    return cache;
  }

  /** Lets `attachedTo` find these caches, and any that `inner` has. */
  attachTo(memoized: object, inner: object): void {
    writeMetadata(ATTACHED, [this, ...attachedTo(inner)], memoized);
  }

  /** Forgets the results of one object, or of all. */
  clear(object?: object): void {
    if (object) this.caches.get(object)?.clear();
    else this.keepOnly([]);
  }

  /**
   * Forgets one call on `object`. With `isPassedAround`, the call may have had any `this`. Those objects can't be listed,
   * so all caches but two go whole.
   */
  forgetCall(object: object, args: readonly unknown[], isPassedAround = false): void {
    const holders = isPassedAround ? [this, object] : [object];
    for (const holder of holders) this.caches.get(holder)?.forgetCall(object, args);
    if (isPassedAround) this.keepOnly(holders);
  }

  private keepOnly(holders: readonly object[]): void {
    const only = <Value>(map: WeakMap<object, Value>): WeakMap<object, Value> =>
      new WeakMap(holders.filter((holder) => map.has(holder)).map((holder) => [holder, map.get(holder)!]));
    [this.caches, this.hot] = [only(this.caches), only(this.hot)];

    const kept = holders.map((holder) => this.caches.get(holder));
    for (const cache of targetsOf(this.storing)) if (!kept.includes(cache)) cache.clear();
    this.storing &&= this.storing.filter((cache) => kept.includes(cache.deref()));
  }

  private create(object: object, limits: Limits): ResultCache {
    const cache = new ResultCache(limits);
    this.caches.set(object, cache);
    if (object !== this) this.listUnder(object);
    if (limits.store) (this.storing = pruned(this.storing)).push(weakly(cache));
    return cache;
  }
}

export const attachedTo = (fn: unknown): ResultsByObject[] =>
  ownMetadata(ATTACHED, Object(fn) as object) ?? [];

/** Those of the functions that were called on an object, or of one member. */
export const calledOn = (object: object, member?: Key): ResultsByObject[] =>
  targetsOf(byThis.get(object)).filter(({ site }) => site.name === (member ?? site.name));

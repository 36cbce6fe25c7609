import { isObject, type Key } from '../../checks/values.js';
import { ownMetadata, writeMetadata } from '../../platform/metadata.js';
import { type Limits, ResultCache } from './result-cache.js';

const cachesOfObject = new WeakMap<object, readonly ResultCache[]>();

// Metadata, because every wrapper that is put on top carries it along.
const ATTACHED = Symbol('results');

/**
 * The caches of one memoized function: one for each object that it is called on. `per: 'object'` would not do,
 * since `clear` must reach every cache of an object, behind `super` too, and every cache of a function.
 */
export class ResultsByObject {
  /** Each cache's `hot` results, one step away. */
  hot = new WeakMap<object, Map<unknown, unknown>>();
  private caches = new WeakMap<object, ResultCache>();

  constructor(private readonly limitsOf: (self: unknown) => Limits) {}

  of(self: unknown): ResultCache {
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

  clear(): void {
    for (const cache of cachesOf(this)) cache.clear();
    this.keepOnly([]);
  }

  /**
   * Forgets one call on `object`. With `isPassedAround`, the call may have had any `this`. Those caches can't be listed,
   * so all but two go whole.
   */
  forgetCall(object: object, args: readonly unknown[], isPassedAround: boolean): void {
    const holders = isPassedAround ? [this, object] : [object];
    for (const holder of holders) this.caches.get(holder)?.forgetCall(object, args);
    if (isPassedAround) this.keepOnly(holders);
  }

  private keepOnly(holders: readonly object[]): void {
    const only = <Value>(map: WeakMap<object, Value>): WeakMap<object, Value> =>
      new WeakMap(holders.filter((holder) => map.has(holder)).map((holder) => [holder, map.get(holder)!]));
    [this.caches, this.hot] = [only(this.caches), only(this.hot)];
  }

  private create(object: object, limits: Limits): ResultCache {
    const cache = new ResultCache(limits);
    this.caches.set(object, cache);
    // A cache from before `clear` has the same details, and is dropped here.
    const others =
      cachesOfObject.get(object)?.filter((other) => other.limits.errorDetails !== limits.errorDetails) ?? [];
    cachesOfObject.set(object, others.concat(cache));
    return cache;
  }
}

export const attachedTo = (fn: unknown): ResultsByObject[] =>
  ownMetadata(ATTACHED, Object(fn) as object) ?? [];

/** The caches of an object's members, or of one. */
export function cachesOf(object: object, member?: Key): readonly ResultCache[] {
  const all = cachesOfObject.get(object) ?? [];
  return member === undefined ? all : all.filter(({ limits }) => limits.errorDetails.site?.name === member);
}

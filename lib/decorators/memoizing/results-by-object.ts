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

  /** Lets `clearFunction` find these caches, and any that `inner` has. */
  attachTo(memoized: object, inner: object): void {
    writeMetadata(ATTACHED, [this, ...attachedTo(inner)], memoized);
  }

  clear(): void {
    clearObject(this);
    this.caches = new WeakMap();
    this.hot = new WeakMap();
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

const attachedTo = (fn: unknown): ResultsByObject[] => ownMetadata(ATTACHED, Object(fn) as object) ?? [];

export function clearObject(object: object, member?: Key): void {
  for (const cache of cachesOfObject.get(object) ?? []) {
    if (member === undefined || member === cache.limits.errorDetails.site?.name) cache.clear();
  }
}

export function clearFunction(fn: unknown): void {
  for (const results of attachedTo(fn)) results.clear();
}

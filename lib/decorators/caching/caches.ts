import type { Site } from '../../index.js';
import { Cache, type Limits } from './cache.js';
import { stateOwner } from './call-key.js';

const cachesByObject = new WeakMap<object, Map<Site, Cache>>();

// Metadata, because every wrapper that is put on top carries it along.
const CACHES = Symbol('caches');

/** The caches of one memoized function: one for each object that it is called on. */
export class Caches {
  /** Each cache's `hot` results, one step away. */
  hot = new WeakMap<object, Map<unknown, unknown>>();
  private byOwner = new WeakMap<object, Cache>();

  constructor(
    private readonly limits: Limits,
    private readonly site: Site,
  ) {}

  of(self: unknown): Cache {
    const owner = stateOwner(self, this);
    return this.byOwner.get(owner) ?? this.create(owner);
  }

  /** Lets `clearFunction` find these caches, and any that `inner` has. */
  attachTo(memoized: object, inner: object): void {
    Reflect.defineMetadata(CACHES, [this, ...attachedTo(inner)], memoized);
  }

  clear(): void {
    clearObject(this);
    this.byOwner = new WeakMap();
    this.hot = new WeakMap();
  }

  private create(owner: object): Cache {
    const cache = new Cache(this.limits);
    this.byOwner.set(owner, cache);
    this.hot.set(owner, cache.hot);
    cachesByObject.set(owner, (cachesByObject.get(owner) ?? new Map<Site, Cache>()).set(this.site, cache));
    return cache;
  }
}

const attachedTo = (fn: unknown): Caches[] => Reflect.getOwnMetadata(CACHES, Object(fn)) ?? [];

export function clearObject(owner: object, member?: string | symbol): void {
  for (const [{ name }, cache] of cachesByObject.get(owner) ?? []) {
    if (name === (member ?? name)) cache.clear();
  }
}

export function clearFunction(fn: unknown): void {
  for (const caches of attachedTo(fn)) caches.clear();
}

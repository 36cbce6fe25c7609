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

// Not the `ResultsByObject`, which leads to the function: a new WeakRef holds its target until the event loop turns.
interface Caches {
  readonly site: Site;
  readonly caches: WeakMap<object, ResultCache>;
}

const byThis = sharedByBuilds('caches by this', (): ByThis<Caches> => new WeakMap());

// Metadata, because every wrapper that is put on top carries it along.
const ATTACHED = sharedByBuilds('key of attached results', () => Symbol('results'));

/**
 * The caches of one memoized function: one for each object that it is called on. `per: 'object'` would not do,
 * since `clear` must reach every cache of an object, behind `super` too, and every cache of a function.
 */
export class ResultsByObject {
  /** Each cache's `hot` results, one step away. */
  hot = new WeakMap<object, Map<unknown, unknown>>();
  private readonly caches = new WeakMap<object, ResultCache>();
  /** The objects can't be listed, so a cache from an earlier generation is emptied and replaced at its next call. */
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

  get isUpToDate(): boolean {
    return this.clearingsSeen === this.clearings.count;
  }

  of(self: unknown): ResultCache {
    if (!this.isUpToDate) this.clear();
    this.clearingsSeen = this.clearings.count;
    const object = objectOfCall(self, this);
    const cache =
      this.current(object) ??
      this.current(behindProxy(object)) ??
      this.create(behindProxy(object), this.limitsOf(self));
    // A cache makes that map late, and fills it only after this.
    if (cache.hot?.size === 0) this.hot.set(object, cache.hot);
    return cache;
  }

  /** Lets `attachedTo` find these caches, and any that `inner` has. */
  attachTo(memoized: object, inner: object): void {
    writeMetadata(ATTACHED, [this, ...attachedTo(inner)], memoized);
  }

  clear(): void {
    this.caches.get(this)?.clear();
    this.keepOnly([]);
  }

  /** Forgets one call on `object`. With `isPassedAround`, the call may have had any `this`, so all caches but two go whole. */
  forgetCall(object: object, args: readonly unknown[], isPassedAround: boolean): void {
    const holders = isPassedAround ? [this, object] : [object];
    for (const holder of holders) this.current(holder)?.forgetCall(object, args);
    if (isPassedAround) this.keepOnly(holders);
  }

  private current(object: object): ResultCache | undefined {
    const cache = this.caches.get(object);
    return cache?.generation === this.generation ? cache : undefined;
  }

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
    // That gives a store its entries back.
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

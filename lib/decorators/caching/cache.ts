import { ArgumentMap } from './argument-map.js';

/** The part of a Map that a `store` needs. */
export interface Store {
  get(key: string): unknown;
  set(key: string, value: { readonly value: unknown }): unknown;
  delete(key: string): unknown;
}

export interface Entry {
  readonly id: readonly unknown[];
  /** The result or, with a store, its key there. */
  readonly value: unknown;
  expiresAt: number | undefined;
  /** Whether it was read since eviction last passed it. */
  used: boolean;
  slot: number;
}

export interface Limits {
  readonly max: number;
  readonly ttlMs?: number | undefined;
  readonly store?: Store | undefined;
}

let storeKeys = 0;

/**
 * The results of one member of one object. Eviction is the clock algorithm: close to least-recently-used,
 * but a hit only sets a flag.
 */
export class Cache {
  /** The one-argument results whose hit needs no more work: they are flagged already, and can't lapse. */
  readonly hot = new Map<unknown, unknown>();
  private readonly entries = new ArgumentMap<Entry>();
  private readonly ring: Entry[] = [];
  private hand = 0;

  constructor(private readonly limits: Limits) {}

  /** The result, boxed so that `undefined` can be one. */
  get(id: readonly unknown[]): { readonly value: unknown } | undefined {
    const entry = this.entries.get(id);
    if (!entry) return undefined;
    const { store } = this.limits;
    const box = store ? (store.get(entry.value as string) as { value: unknown } | undefined) : entry;
    if (!box || (entry.expiresAt !== undefined && Date.now() >= entry.expiresAt))
      return void this.delete(entry);

    entry.used = true;
    if (id.length === 1 && !store && entry.expiresAt === undefined) this.hot.set(id[0], box.value);
    return box;
  }

  set(id: readonly unknown[], value: unknown): Entry {
    const { max, store } = this.limits;
    // A recursive call may have got there first.
    const earlier = this.entries.get(id);
    if (earlier) this.delete(earlier);

    const slot = this.ring.length < max ? this.ring.length : this.evict();
    // Objects and members may share a store, so each result has a key of its own there.
    const storeKey = store && `biwrap:${++storeKeys}`;
    const entry: Entry = { id, value: storeKey ?? value, expiresAt: undefined, used: false, slot };
    this.ring[slot] = entry;
    this.entries.set(id, entry);
    this.renew(entry);
    store?.set(storeKey!, { value });
    return entry;
  }

  renew(entry: Entry): void {
    if (this.limits.ttlMs !== undefined) entry.expiresAt = Date.now() + this.limits.ttlMs;
  }

  /** Does nothing if the entry is gone already, so that a late failure can't remove its successor. */
  delete(entry: Entry): void {
    if (this.ring[entry.slot] !== entry) return;
    this.unlink(entry);
    const last = this.ring.pop()!;
    if (last !== entry) this.ring[(last.slot = entry.slot)] = last;
  }

  clear(): void {
    for (const entry of this.ring.splice(0)) this.unlink(entry);
  }

  /** Returns the slot that it freed. */
  private evict(): number {
    for (;;) {
      const entry = this.ring[this.hand]!;
      this.hand = (this.hand + 1) % this.ring.length;
      if (!entry.used) {
        this.unlink(entry);
        return entry.slot;
      }
      this.unflag(entry);
    }
  }

  private unflag(entry: Entry): void {
    entry.used = false;
    if (entry.id.length === 1) this.hot.delete(entry.id[0]);
  }

  private unlink(entry: Entry): void {
    this.unflag(entry);
    this.entries.delete(entry.id);
    this.limits.store?.delete(entry.value as string);
  }
}

import type { ErrorDetails } from '../../core/errors.js';
import type { KeyFunction } from '../options/key.js';
import type { SharedRun } from '../shared-run.js';
import { ArgumentMap } from './argument-map.js';
import { idOf } from './call-id.js';
import { StoredResult, type Store } from './stored-result.js';

export interface Limits {
  readonly max: number;
  readonly ttlMs?: number | undefined;
  readonly store?: Store | undefined;
  readonly key?: KeyFunction | undefined;
  readonly errorDetails: ErrorDetails;
}

/**
 * A moment on two clocks, which has passed when either says so. The wall clock may be set back, and the
 * monotonic one may stand still while the machine sleeps.
 */
class Expiry {
  private readonly wallStart = Date.now();
  private readonly steadyStart = performance.now();

  constructor(private readonly ms: number) {}

  get hasPassed(): boolean {
    const steady = performance.now() - this.steadyStart;
    // An age below zero means that the clock was swapped, as by fake timers. The real age is then unknown.
    return steady >= this.ms || steady < 0 || Date.now() - this.wallStart >= this.ms;
  }
}

/** One result, and a link in the ring of its cache. */
export class Entry {
  /** While the result is still to come. */
  sharedRun: SharedRun | undefined;
  expiry: Expiry | undefined;
  /** Whether it was read since eviction last passed it. */
  used = false;
  previous: Entry = this;
  next: Entry = this;

  constructor(
    readonly id: readonly unknown[],
    /** The result or, with a store, its StoredResult. */
    readonly value: unknown,
  ) {}
}

/**
 * The results of one member of one object. When the cache is full, it evicts by the clock algorithm, which is
 * close to least-recently-used but lets a hit only set a flag. The entries form a ring. A hand goes round it,
 * clears the flag of each entry that was read, and evicts the first that was not.
 */
export class ResultCache {
  /**
   * Finds an entry by its arguments. It is made only for the second result, since many objects hold just one
   * and a Map would outweigh all the rest.
   */
  private index: ArgumentMap<Entry> | undefined;
  /**
   * A short cut from one argument straight to its result, for the commonest hit. It holds only results whose
   * hit needs no other work: they are flagged as read already, have arrived, don't expire and are in no
   * store. It is made with the index.
   */
  hot: Map<unknown, unknown> | undefined;
  /** The entry that eviction looks at next. */
  private hand: Entry | undefined;
  private size = 0;

  constructor(
    readonly limits: Limits,
    public generation: number,
  ) {}

  get(id: readonly unknown[]): Pick<Entry, 'value' | 'sharedRun'> | undefined {
    const entry = this.find(id);
    if (!entry) return undefined;
    const { expiry, sharedRun } = entry;
    // An Observable's subscriber may react to a value that `when` refused by calling again at once. That call
    // must not get the same value back.
    const isStale =
      expiry?.hasPassed ||
      (sharedRun && (sharedRun.isAbandoned || (sharedRun.isRefused && sharedRun.isDelivering)));
    const box =
      !isStale && (entry.value instanceof StoredResult ? entry.value.fetch(this.limits.errorDetails) : entry);
    if (!box) return void this.delete(entry);
    entry.used = true;
    if (id.length === 1 && box === entry && !entry.sharedRun && !entry.expiry)
      this.hot?.set(id[0], entry.value);
    return box === entry ? entry : { value: box.value, sharedRun: entry.sharedRun };
  }

  set(id: readonly unknown[], value: unknown, ttlMs?: number): Entry {
    const { max, store } = this.limits;
    // A recursive call may have got there first.
    const earlier = this.find(id);
    if (earlier) this.delete(earlier);
    if (this.size >= max) this.evict();

    const entry = new Entry(id, store ? new StoredResult(store, value) : value);
    this.renew(entry, ttlMs);
    const { hand } = this;
    if (hand) {
      if (!this.index) {
        this.index = new ArgumentMap();
        this.index.set(hand.id, hand);
        this.hot = new Map();
      }
      entry.previous = hand.previous;
      entry.next = hand;
      hand.previous.next = entry;
      hand.previous = entry;
    }
    this.hand ??= entry;
    this.index?.set(id, entry);
    this.size++;
    return entry;
  }

  /** Starts the entry's time anew. */
  renew(entry: Entry, ttlMs = this.limits.ttlMs): void {
    if (ttlMs !== undefined) entry.expiry = new Expiry(ttlMs);
  }

  /** Does nothing if the entry is gone already, so that a late failure can't remove its successor. */
  delete(entry: Entry): void {
    if (this.find(entry.id) !== entry) return;
    entry.previous.next = entry.next;
    entry.next.previous = entry.previous;
    if (this.hand === entry) this.hand = this.size > 1 ? entry.next : undefined;
    // A pending call may still hold the entry, and must not keep the rest of the ring alive through it.
    entry.next = entry.previous = entry;
    this.unflag(entry);
    this.index?.delete(entry.id);
    this.size--;
    if (entry.value instanceof StoredResult) entry.value.remove();
  }

  forgetCall(self: unknown, args: readonly unknown[]): void {
    const entry = this.hand && this.find(idOf(this.limits.key, self, args, this.limits.errorDetails));
    if (entry) this.delete(entry);
  }

  clear(): void {
    while (this.hand) this.delete(this.hand);
  }

  private find(id: readonly unknown[]): Entry | undefined {
    if (this.index) return this.index.get(id);
    const only = this.hand?.id;
    const isSame =
      only?.length === id.length && only.every((item, i) => item === id[i] || Object.is(item, id[i]));
    return isSame ? this.hand : undefined;
  }

  private unflag(entry: Entry): void {
    entry.used = false;
    if (entry.id.length === 1) this.hot?.delete(entry.id[0]);
  }

  private evict(): void {
    let entry = this.hand!;
    for (; entry.used; entry = entry.next) this.unflag(entry);
    this.hand = entry;
    this.delete(entry);
  }
}

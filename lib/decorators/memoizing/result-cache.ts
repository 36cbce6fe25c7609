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
    // Below zero, the clock was swapped, as by fake timers, and the age is unknown.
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
 * The results of one member of one object. Eviction is the clock algorithm: close to least-recently-used,
 * but a hit only sets a flag.
 */
export class ResultCache {
  /** Made for the second result. Many objects only ever hold one, and a Map outweighs all the rest. */
  private index: ArgumentMap<Entry> | undefined;
  /** Made with the index: the one-argument results whose hit needs no more work, being flagged and final. */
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
    // A caller who answers a refused value by asking again must not get that value back.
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
    // A pending call may hold on to it, and must not hold its neighbours too.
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

import type { ExternalStore, StoreAccess } from './external-store.js';
import { listWork, type Work, workOn } from './pending-work.js';

// A hit with tags needs two things from the store: the tags' tokens and the result. Reading the result early,
// beside the tokens, saves a round trip. An early read is listed as pending work, so an eviction can mark it
// as stale, and the run then reads again.

/**
 * The stores whose last read of tokens worked. Only those get an early read, because a client that is still
 * connecting fails when two reads come at once.
 */
export const healthyStores = new WeakSet<ExternalStore>();

/** A result that is read beside its tags, so that a hit takes one round trip. */
export class EarlyRead implements Work {
  isStale = false;
  private hasAnswer = false;
  private readonly stored: Promise<unknown>;
  private readonly unlist: () => void;

  private constructor(access: StoreAccess, key: string) {
    this.unlist = listWork([key], this);
    this.stored = access.beginRead(key);
    // A failure only makes this read stale. A client that is reconnecting may refuse it, and still take the
    // read that comes after the tokens.
    this.stored.then(
      () => (this.hasAnswer = true),
      () => (this.isStale = true),
    );
  }

  /**
   * Begins an early read, unless other work on this key is under way, whose run this call will most likely
   * join.
   */
  static begin(access: StoreAccess, key: string): EarlyRead | undefined {
    const others = workOn(key);
    // Another call's read may have its answer already. Another process may have evicted the result since, and
    // this call, which came later, must not get it through that call's run.
    for (const work of others) if (work instanceof EarlyRead && work.hasAnswer) work.isStale = true;
    return others.length === 0 && healthyStores.has(access.store) ? new EarlyRead(access, key) : undefined;
  }

  /** Gives the read, unless it has failed or the result may have been evicted since. */
  finish(): Promise<unknown> | undefined {
    this.unlist();
    return this.isStale ? undefined : this.stored;
  }
}

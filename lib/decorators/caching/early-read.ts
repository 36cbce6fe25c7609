import type { ExternalStore, StoreAccess } from './external-store.js';
import { listWork, type Work, workOn } from './pending-work.js';

/** The stores that gave the tokens that were last asked for. A client that is still connecting fails two reads at once. */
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
    // A client that has to connect again may refuse this read, and take one that comes after the tags.
    this.stored.then(
      () => (this.hasAnswer = true),
      () => (this.isStale = true),
    );
  }

  /** Only the first of the overlapping calls makes one, since the others will join its run. */
  static begin(access: StoreAccess, key: string): EarlyRead | undefined {
    const others = workOn(key);
    // This call may join that run too, and must get nothing that another process evicted before it came.
    for (const work of others) if (work instanceof EarlyRead && work.hasAnswer) work.isStale = true;
    return others.length === 0 && healthyStores.has(access.store) ? new EarlyRead(access, key) : undefined;
  }

  /** Gives the read, unless it has failed or the result may have been evicted since. */
  finish(): Promise<unknown> | undefined {
    this.unlist();
    return this.isStale ? undefined : this.stored;
  }
}

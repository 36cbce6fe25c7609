import { getOrCreate } from '../../platform/get-or-create.js';
import { onAbort } from './on-abort.js';

// A relay (see relay.ts) must hear when its caller's signal aborts. An ordinary listener would make that
// signal hold the relay, and a signal that lasts as long as the server would then collect one for each call.
// So each signal gets one `Followers`, which has the only listener and holds the relays weakly. When the last
// of them is collected, the listener is removed.

interface Follower {
  catchUp(reason: unknown): void;
}

/** Tells `follower` if the signal is or gets aborted, for as long as something holds the returned value. */
export function followWeakly(signal: AbortSignal, follower: Follower): unknown {
  if (signal.aborted) return follower.catchUp(signal.reason);
  return getOrCreate(bySignal, signal, () => new Followers(echoOf(signal))).add(follower);
}

const bySignal = new WeakMap<AbortSignal, Followers>();

/** A weak reference and its clean-up are slow to make, so a few followers share one. */
type Batch = WeakRef<Follower[]>;

const BATCH_SIZE = 16;

/**
 * Tells a `Followers` when one of its batches has been collected. It holds the `Followers` weakly too. That
 * object may lead to the caller's signal, which may hold a follower, and the batch would then never be
 * collected.
 */
let collected: FinalizationRegistry<readonly [WeakRef<Followers>, Batch]> | undefined;

/** Those who follow one signal. They share one listener, which goes with the last of them. */
class Followers {
  private readonly batches = new Set<Batch>();
  private latest: Batch | undefined;
  private stopListening: (() => void) | undefined;

  constructor(private readonly signal: AbortSignal) {}

  add(follower: Follower): unknown {
    const open = this.latest?.deref();
    const followers = open && open.length < BATCH_SIZE ? open : this.addBatch();
    followers.push(follower);
    return followers;
  }

  delete(batch: Batch): void {
    if (this.batches.delete(batch) && this.batches.size === 0) this.stopListening?.();
  }

  private addBatch(): Follower[] {
    const followers: Follower[] = [];
    this.batches.add((this.latest = new WeakRef(followers)));
    (collected ??= new FinalizationRegistry(forget)).register(followers, [new WeakRef(this), this.latest]);
    if (this.batches.size === 1) this.listen();
    return followers;
  }

  private listen(): void {
    this.stopListening = onAbort([this.signal], (reason) => {
      for (const batch of this.batches) for (const follower of batch.deref() ?? []) follower.catchUp(reason);
    });
  }
}

function forget([followers, batch]: readonly [WeakRef<Followers>, Batch]): void {
  followers.deref()?.delete(batch);
}

/**
 * A signal that aborts with this one, and can be listened to in its place. If the caller's signal came from
 * `any`, a lasting listener would make Node 20 keep it, and all that it holds, for good.
 */
function echoOf(signal: AbortSignal): AbortSignal {
  try {
    return AbortSignal.any([signal]);
  } catch {
    // Some hosts lack `any`, and Node 20 fails an assertion of its own while a source's source is telling its
    // listeners.
    return signal;
  }
}

import { onAbort } from './on-abort.js';

interface Follower {
  catchUp(reason: unknown): void;
}

let collected: FinalizationRegistry<WeakRef<() => void>> | undefined;

/** Tells `follower` of each abort for as long as something else keeps it alive. */
export function followWeakly(signals: readonly AbortSignal[], follower: Follower): void {
  const stop = listenThrough(new WeakRef(follower), signals.map(echoOf));
  // Weakly too, since `stop` leads to the signals, which may hold the follower.
  (collected ??= new FinalizationRegistry(runIfAlive)).register(follower, new WeakRef(stop));
}

/** A function of its own, since a closure beside `follower` could hold it. */
function listenThrough(reference: WeakRef<Follower>, signals: readonly AbortSignal[]): () => void {
  const stop = onAbort(signals, (reason) => {
    const follower = reference.deref();
    if (follower) follower.catchUp(reason);
    else stop();
  });
  return stop;
}

const runIfAlive = (action: WeakRef<() => void>): void => action.deref()?.();

const echoes = new WeakMap<AbortSignal, AbortSignal>();

/**
 * A signal that aborts with this one, and can be listened to in its place. If the caller's signal came from `any`, a
 * lasting listener would make Node 20 keep it, and all that it holds, for good. `any` is slow, so a signal gets one echo.
 */
function echoOf(signal: AbortSignal): AbortSignal {
  if (signal.aborted || !('any' in AbortSignal)) return signal;
  try {
    if (!echoes.has(signal)) echoes.set(signal, AbortSignal.any([signal]));
  } catch {
    // Node 20 fails an assertion of its own while a source's source is telling its listeners.
  }
  return echoes.get(signal) ?? signal;
}

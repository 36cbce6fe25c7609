import { getOrCreate } from '../../platform/get-or-create.js';

// The actions that wait on each signal. One listener serves them all, since Node warns of a leak from a
// signal's eleventh.
const waiting = new WeakMap<AbortSignal, Set<() => void>>();

function tellAll(this: AbortSignal): void {
  for (const action of [...waiting.get(this)!]) action();
}

/** Runs `action` if a signal is or gets aborted, until the returned function is called. */
export function onAbort(signals: readonly AbortSignal[], action: (reason: unknown) => void): () => void {
  const stops = signals
    .filter(({ aborted }) => !aborted)
    .map((signal) => listenTo(signal, () => action(signal.reason)));
  for (const signal of signals) if (signal.aborted) action(signal.reason);
  return () => stops.forEach((stop) => stop());
}

function listenTo(signal: AbortSignal, action: () => void): () => void {
  const actions = getOrCreate(waiting, signal, () => new Set());
  actions.add(action);
  if (actions.size === 1) signal.addEventListener('abort', tellAll);
  return () => {
    if (actions.delete(action) && actions.size === 0) signal.removeEventListener('abort', tellAll);
  };
}

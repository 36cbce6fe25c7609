import type { Sink } from './pending.js';

export const isSignal = (value: unknown): value is AbortSignal => value instanceof AbortSignal;

/** A timer that ends with the sink. */
export function after(ms: number, sink: Sink, action: () => void): void {
  const timer = setTimeout(action, ms);
  sink.add(() => clearTimeout(timer));
}

/** Runs `action` if a signal is or gets aborted, until the sink closes or the returned function is called. */
export function onAbort(
  signals: readonly AbortSignal[],
  sink: Sink,
  action: (reason: unknown) => void,
): () => void {
  const check = (): void => {
    for (const signal of signals) if (signal.aborted) action(signal.reason);
  };
  const stop = (): void => signals.forEach((signal) => signal.removeEventListener('abort', check));
  for (const signal of signals) signal.addEventListener('abort', check);
  sink.add(stop);
  check();
  return stop;
}

import type { Host } from './host.js';

type Timer = ReturnType<typeof setTimeout>;

/** A `setTimeout` that nothing waits for: not Node's exit, `fakeAsync` or Angular's stability. */
export function setIdleTimeout(action: () => void, ms: number): Timer {
  const set = (): Timer => setTimeout(action, ms);
  const root = (globalThis as Host).Zone?.root;
  const timer = root ? root.run(set) : set();
  (timer as { unref?(): void }).unref?.();
  return timer;
}

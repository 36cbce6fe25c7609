import type { Host } from './host.js';

type Timer = ReturnType<typeof setTimeout>;

/**
 * A `setTimeout` that nothing waits for. It doesn't keep Node from exiting, and Angular's `fakeAsync` and
 * `whenStable` don't see it.
 */
export function setIdleTimeout(action: () => void, ms: number): Timer {
  const set = (): Timer => setTimeout(action, ms);
  const root = (globalThis as Host).Zone?.root;
  const timer = root ? root.run(set) : set();
  (timer as { unref?(): void }).unref?.();
  return timer;
}

import type { Site, Wrapped } from '../../lite.js';
import { observingWrapper } from '../../makers/observe.js';

/** How one call ended. */
export interface Measurement {
  readonly site: Site;
  /** From the call until its result has run its course. */
  readonly durationMs: number;
  /** `cancelled` is an Observable that was unsubscribed while waiting, or a generator that was left early. */
  readonly outcome: 'success' | 'failure' | 'cancelled';
  /** What was thrown, on a failure. */
  readonly error?: unknown;
}

type Ending = Pick<Measurement, 'outcome' | 'error'>;

const CANCELLED: Ending = { outcome: 'cancelled' };

/** Wraps `fn` so that `begin` runs before each call, and what `begin` returns runs after it. */
export function timed(
  fn: Wrapped,
  site: Site,
  begin: (self: unknown, args: readonly unknown[]) => (measurement: Measurement) => unknown,
): Wrapped {
  const wrap = observingWrapper(({ self, args }) => {
    const finish = begin(self, args);
    const start = performance.now();
    let ending = CANCELLED;
    const success = (): void => void (ending = { outcome: 'success' });
    return {
      success,
      taken: success,
      failure: (error) => void (ending = { outcome: 'failure', error }),
      settled() {
        const measurement = { site, durationMs: performance.now() - start, ...ending };
        // An Observable's next subscription ends on its own terms.
        ending = CANCELLED;
        return finish(measurement);
      },
    };
  }, 'observe');
  return wrap(fn, {}, site);
}

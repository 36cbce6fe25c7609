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

type Outcome = Pick<Measurement, 'outcome' | 'error'>;

const CANCELLED: Outcome = { outcome: 'cancelled' };

/** Wraps `fn` so that `begin` runs before each call, and what `begin` returns runs after it. */
export function timed(
  fn: Wrapped,
  site: Site,
  begin: (self: unknown, args: readonly unknown[]) => (measurement: Measurement) => unknown,
): Wrapped {
  const wrap = observingWrapper(({ self, args }) => {
    const finish = begin(self, args);
    const start = performance.now();
    let outcome = CANCELLED;
    const success = (): void => void (outcome = { outcome: 'success' });
    return {
      success,
      taken: success,
      failure: (error) => void (outcome = { outcome: 'failure', error }),
      settled() {
        const measurement = { site, durationMs: performance.now() - start, ...outcome };
        // An Observable may be subscribed again, and that subscription must not inherit this outcome.
        outcome = CANCELLED;
        return finish(measurement);
      },
    };
  }, 'observe');
  return wrap(fn, {}, site);
}

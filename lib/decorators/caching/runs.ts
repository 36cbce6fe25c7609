import type { Site } from '../../lite.js';
import type { Flight } from './flight.js';
import type { ExternalStore } from './external-store.js';

/** One look-up in this process, with the call and the write that may follow it. */
export interface Run {
  readonly site: Site;
  readonly store: ExternalStore;
  flight?: Flight;
  /** Its key was evicted after it began. */
  isStale?: boolean;
  writing?: Promise<unknown>;
}

const runsByKey = new Map<string, Set<Run>>();

export const runsOf = (key: string): Run[] => [...(runsByKey.get(key) ?? [])];

/** Lists the run for as long as `work` takes. */
export function tracked(key: string, run: Run, work: () => Promise<unknown>): Promise<unknown> {
  const runs = runsByKey.get(key) ?? new Set();
  runsByKey.set(key, runs.add(run));
  return work().finally(() => {
    runs.delete(run);
    if (runs.size === 0) runsByKey.delete(key);
  });
}

/** Keeps the key's runs from writing or being joined, and waits for the writes that have begun. */
export function outdate(key: string): Promise<unknown> {
  const runs = runsOf(key);
  for (const run of runs) run.isStale = true;
  return Promise.all(runs.map(({ writing }) => writing));
}

import type { Listener, Observable } from './kinds.js';
import { listen, observableLike, type Sink } from './observables.js';

export interface RunWatcher {
  started(): void;
  ended(completed: boolean): void;
}

/**
 * Lets all subscribers share one subscription to a source, and replays its values to those who come late.
 * After an error, or when everyone has left early, the next subscriber starts it afresh.
 */
export class SharedObservable {
  readonly observable: Observable;
  private run: SharedSubscription | undefined;

  constructor(source: Observable, watcher: RunWatcher) {
    this.observable = observableLike(source, (sink) => {
      if (this.run) return this.run.join(sink);
      const run = (this.run = new SharedSubscription((completed) => {
        if (!completed) this.run = undefined;
        watcher.ended(completed);
      }));
      watcher.started();
      run.join(sink);
      listen(source, run, (subscription) => (run.subscription = subscription));
    });
  }

  /** For a run that has ended. The next subscriber starts afresh, even if it completed. */
  forgetRun(): void {
    this.run = undefined;
  }

  /** Whether a value is being handed over, or its takers have left and the run is about to stop. */
  get isDelivering(): boolean {
    return !!this.run && (this.run.isEmitting || this.run.sinks.size === 0);
  }
}

/** One subscription to the source. */
class SharedSubscription implements Listener {
  subscription: Sink | undefined;
  isEmitting = false;
  readonly sinks = new Set<Sink>();
  private isOver = false;
  private readonly values: unknown[] = [];

  constructor(private readonly onEnd: (completed: boolean) => void) {}

  join(sink: Sink): void {
    for (const value of this.values) sink.next(value);
    if (this.isOver) return sink.complete();
    this.sinks.add(sink);
    sink.add(() => {
      this.sinks.delete(sink);
      // `firstValueFrom` leaves on the value, a moment before the source completes. Stopping the source at
      // once would lose that result, so the check waits for a microtask.
      if (this.isEmitting) void Promise.resolve().then(() => this.stopIfDeserted());
      else this.stopIfDeserted();
    });
  }

  next(value: unknown): void {
    this.values.push(value);
    this.isEmitting = true;
    for (const sink of [...this.sinks]) sink.next(value);
    this.isEmitting = false;
  }

  error(error: unknown): void {
    this.end(false);
    for (const sink of this.sinks) sink.error(error);
  }

  complete(): void {
    this.end(true);
    for (const sink of this.sinks) sink.complete();
  }

  private stopIfDeserted(): void {
    if (!this.isOver && this.sinks.size === 0) this.end(false);
  }

  private end(completed: boolean): void {
    this.isOver = true;
    this.onEnd(completed);
    this.subscription?.unsubscribe();
  }
}

import { Lifetime } from '../flow/lifetime.js';
import { feed, type Observable, observableLike, type Sink } from '../flow/pending.js';

/**
 * Lets all subscribers share one subscription to `source`, and replays its values to those who come late.
 * After an error, or when everyone has left early, the next subscriber starts it afresh.
 */
export function share(source: Observable, onEnd: (completed: boolean) => void): Observable {
  let run: Run | undefined;
  return observableLike(source, (sink) => {
    const isFirst = !run;
    const joined = (run ??= new Run((completed) => {
      if (!completed) run = undefined;
      onEnd(completed);
    }));
    joined.join(sink);
    if (isFirst) feed(source, joined);
  });
}

/** One subscription to the source. */
class Run extends Lifetime implements Sink {
  private emitting = false;
  private readonly values: unknown[] = [];
  private readonly sinks = new Set<Sink>();

  constructor(private readonly onEnd: (completed: boolean) => void) {
    super();
  }

  join(sink: Sink): void {
    for (const value of this.values) sink.next(value);
    if (this.closed) return sink.complete();
    this.sinks.add(sink);
    sink.add(() => {
      this.sinks.delete(sink);
      // `firstValueFrom` leaves on the value, a moment before the completion that makes it a result.
      if (this.emitting) void Promise.resolve().then(() => this.stopIfDeserted());
      else this.stopIfDeserted();
    });
  }

  next(value: unknown): void {
    this.values.push(value);
    this.emitting = true;
    for (const sink of [...this.sinks]) sink.next(value);
    this.emitting = false;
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
    if (!this.closed && this.sinks.size === 0) this.end(false);
  }

  private end(completed: boolean): void {
    this.onEnd(completed);
    this.close();
  }
}

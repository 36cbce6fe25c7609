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
class Run implements Sink {
  closed = false;
  private emitting = false;
  private readonly values: unknown[] = [];
  private readonly sinks = new Set<Sink>();
  private readonly teardowns: (() => void)[] = [];

  constructor(private readonly onEnd: (completed: boolean) => void) {}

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
    this.close(false);
    for (const sink of this.sinks) sink.error(error);
  }

  complete(): void {
    this.close(true);
    for (const sink of this.sinks) sink.complete();
  }

  add(teardown: () => void): void {
    if (this.closed) teardown();
    else this.teardowns.push(teardown);
  }

  private stopIfDeserted(): void {
    if (!this.closed && this.sinks.size === 0) this.close(false);
  }

  private close(completed: boolean): void {
    this.closed = true;
    this.onEnd(completed);
    for (const teardown of this.teardowns.splice(0)) teardown();
  }
}

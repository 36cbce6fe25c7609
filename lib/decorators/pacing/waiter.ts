import type { Fn } from '../../checks/values.js';
import type { Site } from '../../lite.js';

/** A queued method. */
export interface Task {
  readonly fn: Fn;
  readonly site: Site;
}

/**
 * A link in the ring of waiting calls, from which one can leave at any point in constant time. It holds its
 * call as data, not as closures, since the collector goes over all of a long queue again and again.
 */
export class Waiter {
  previous: Waiter = this;
  next: Waiter = this;
  hasPlace = false;
  /** The promise that its caller got. */
  result: Promise<unknown> | undefined;
  stopListening: (() => void) | undefined;
  timer: ReturnType<typeof setTimeout> | undefined;
  private wake!: (waiter: Waiter) => void;

  constructor(
    readonly task: Task,
    readonly self: unknown,
    readonly args: unknown[],
    readonly signals: readonly AbortSignal[],
  ) {}

  /** The promise is fulfilled when the call leaves the ring, with a place or without. */
  joinBefore(end: Waiter): Promise<Waiter> {
    this.previous = end.previous;
    this.next = end;
    end.previous.next = this;
    end.previous = this;
    return new Promise((resolve) => (this.wake = resolve));
  }

  leave(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
    this.previous = this.next = this;
    if (this.timer !== undefined) clearTimeout(this.timer);
    this.wake(this);
  }
}

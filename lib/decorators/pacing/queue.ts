import { derive, ignoreIfCancelled, promiseOf } from '../../results/rejections.js';
import { signalsIn } from '../../results/signals/arguments.js';
import { onAbort } from '../../results/signals/on-abort.js';

/** A link in the ring of waiting calls, from which one can leave at any point in constant time. */
class Waiter {
  previous: Waiter = this;
  next: Waiter = this;
  hasPlace = false;
  #wake!: () => void;

  /** The promise is fulfilled when the call leaves the ring, with a place or without. */
  joinBefore(end: Waiter): Promise<void> {
    this.previous = end.previous;
    this.next = end;
    end.previous.next = this;
    end.previous = this;
    return new Promise((resolve) => (this.#wake = resolve));
  }

  leave(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
    this.previous = this.next = this;
    this.#wake();
  }
}

/** Runs calls in the order in which they came, so many at a time. */
export class Queue {
  /** Stands before the first waiting call and after the last. */
  readonly #end = new Waiter();
  #takenPlaces = 0;
  /** The calls that have a place and start in a moment. A later call must not overtake them. */
  #starting = 0;
  readonly #places: number;
  readonly #onEmpty: () => void;

  constructor(places: number, onEmpty: () => void) {
    this.#places = places;
    this.#onEmpty = onEmpty;
  }

  /** A signal among `args` ends the call's wait. */
  add(call: () => unknown, args: readonly unknown[]): Promise<unknown> {
    if (this.#takenPlaces >= this.#places || this.#starting > 0) return this.#wait(call, signalsIn(args));
    this.#takenPlaces++;
    return this.#run(call);
  }

  /** A waiting call holds as little as it can, since the collector goes over all of them again and again. */
  #wait(call: () => unknown, signals: readonly AbortSignal[]): Promise<unknown> {
    const waiter = new Waiter();
    // `then` keeps the caller's async context and zone, on any host.
    const result: Promise<unknown> = waiter.joinBefore(this.#end).then(() => {
      stopListening?.();
      const aborted = signals.find((signal) => signal.aborted);
      if (waiter.hasPlace) this.#starting--;
      if (!aborted) return this.#run(call, result);
      if (waiter.hasPlace) this.#freePlace();
      throw aborted.reason;
    });
    const stopListening = signals.length > 0 ? onAbort(signals, () => waiter.leave()) : undefined;
    this.#admitWaiting();
    return result;
  }

  /** Runs a call that has a place. `awaited` is the promise that its caller got, if the call had to wait. */
  #run(call: () => unknown, awaited?: Promise<unknown>): Promise<unknown> {
    return derive(
      promiseOf(call),
      (value) => {
        this.#freePlace();
        return value;
      },
      (error) => {
        this.#freePlace();
        if (awaited) ignoreIfCancelled(awaited, error);
        throw error;
      },
    );
  }

  #freePlace(): void {
    this.#takenPlaces--;
    this.#admitWaiting();
    if (this.#takenPlaces === 0) this.#onEmpty();
  }

  #admitWaiting(): void {
    while (this.#takenPlaces < this.#places && this.#end.next !== this.#end) {
      const waiter = this.#end.next;
      waiter.leave();
      waiter.hasPlace = true;
      this.#takenPlaces++;
      this.#starting++;
    }
  }
}

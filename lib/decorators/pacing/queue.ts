import { derive, promiseOf } from '../../results/rejections.js';
import { signalsIn } from '../../results/signals/arguments.js';
import { onAbort } from '../../results/signals/on-abort.js';

/** A link in the ring of waiting calls, from which one can leave at any point in constant time. */
class Waiter {
  previous: Waiter = this;
  next: Waiter = this;
  hasPlace = false;
  admit!: () => void;

  joinBefore(end: Waiter): void {
    this.previous = end.previous;
    this.next = end;
    end.previous.next = this;
    end.previous = this;
  }

  leave(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
    this.previous = this.next = this;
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
    if (this.#takenPlaces < this.#places && this.#starting === 0) {
      this.#takenPlaces++;
      return this.#freeingPlace(promiseOf(call));
    }

    const waiter = new Waiter();
    const signals = signalsIn(args);
    let stopListening!: () => void;
    const admitted = new Promise<void>((resolve, reject) => {
      waiter.admit = resolve;
      waiter.joinBefore(this.#end);
      stopListening = onAbort(signals, (reason) => {
        waiter.leave();
        reject(reason);
      });
    });
    // `then` keeps the caller's async context and zone, on any host.
    const result = admitted.then(
      () => {
        this.#starting--;
        stopListening();
        for (const signal of signals) if (signal.aborted) throw signal.reason;
        return call();
      },
      (reason: unknown) => {
        stopListening();
        throw reason;
      },
    );
    this.#admitWaiting();
    return this.#freeingPlace(result, waiter);
  }

  #freeingPlace(result: Promise<unknown>, waiter?: Waiter): Promise<unknown> {
    return derive(
      result,
      (value) => {
        this.#freePlace();
        return value;
      },
      (error) => {
        if (!waiter || waiter.hasPlace) this.#freePlace();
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
      waiter.admit();
    }
  }
}

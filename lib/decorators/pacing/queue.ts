import type { Fn } from '../../checks/values.js';
import { derive, ignoreIfCancelled, promiseOf } from '../../results/rejections.js';
import { signalsIn } from '../../results/signals/arguments.js';
import { onAbort } from '../../results/signals/on-abort.js';

/**
 * A link in the ring of waiting calls, from which one can leave at any point in constant time. It holds its call as
 * data, not as closures, since the collector goes over all of a long queue again and again.
 */
class Waiter {
  previous: Waiter = this;
  next: Waiter = this;
  hasPlace = false;
  /** The promise that its caller got. */
  result: Promise<unknown> | undefined;
  stopListening: (() => void) | undefined;
  #wake!: (waiter: Waiter) => void;

  constructor(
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
    return new Promise((resolve) => (this.#wake = resolve));
  }

  leave(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
    this.previous = this.next = this;
    this.#wake(this);
  }
}

/** Runs a function's calls in the order in which they came, so many at a time. */
export class Queue {
  /** Stands before the first waiting call and after the last. */
  readonly #end = new Waiter(undefined, [], []);
  #takenPlaces = 0;
  /** The calls that have a place and start in a moment. A later call must not overtake them. */
  #starting = 0;
  readonly #fn: Fn;
  readonly #places: number;
  readonly #onEmpty: () => void;

  constructor(fn: Fn, places: number, onEmpty: () => void) {
    this.#fn = fn;
    this.#places = places;
    this.#onEmpty = onEmpty;
  }

  /** A signal among `args` ends the call's wait. */
  add(self: unknown, args: unknown[]): Promise<unknown> {
    if (this.#takenPlaces >= this.#places || this.#starting > 0)
      return this.#wait(new Waiter(self, args, signalsIn(args)));
    this.#takenPlaces++;
    return this.#run(self, args);
  }

  #wait(waiter: Waiter): Promise<unknown> {
    // `then` keeps the caller's async context and zone, on any host.
    waiter.result = waiter.joinBefore(this.#end).then(this.#afterWait);
    if (waiter.signals.length > 0) waiter.stopListening = onAbort(waiter.signals, () => waiter.leave());
    this.#admitWaiting();
    return waiter.result;
  }

  readonly #afterWait = ({
    self,
    args,
    signals,
    hasPlace,
    result,
    stopListening,
  }: Waiter): Promise<unknown> => {
    stopListening?.();
    const aborted = signals.find((signal) => signal.aborted);
    if (hasPlace) this.#starting--;
    if (!aborted) return this.#run(self, args, result);
    if (hasPlace) this.#freePlace();
    throw aborted.reason;
  };

  /** Runs a call that has a place. `awaited` is the promise that its caller got, if the call had to wait. */
  #run(self: unknown, args: unknown[], awaited?: Promise<unknown>): Promise<unknown> {
    return derive(
      promiseOf(() => this.#fn.apply(self, args)),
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

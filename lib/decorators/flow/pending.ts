import { Lifetime } from './lifetime.js';

// A promise is treated as an Observable of one value, so that each decorator states its policy once for both.

/** Where a result goes. */
export interface Sink {
  readonly closed: boolean;
  next(value: unknown): void;
  error(error: unknown): void;
  complete(): void;
  /** Runs `teardown` when the sink closes, or at once if it has. */
  add(teardown: () => void): void;
}

interface Subscriber extends Sink {
  unsubscribe(): void;
}

export interface Observable {
  subscribe(observer: Pick<Sink, 'next' | 'error' | 'complete'>): unknown;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && 'then' in value && typeof value.then === 'function';
}

/** As for `observe`, a Subject or a connectable is a plain value. What is piped from one has an `operator`. */
export function isObservable(value: unknown): value is Observable {
  if (typeof value !== 'object' || value === null || !('lift' in value && 'subscribe' in value)) return false;
  return !('connect' in value) && (!('next' in value) || ('operator' in value && !!value.operator));
}

/** An Observable from the same copy of RxJS as `model`, which spares importing it. */
export function observableLike(model: Observable, subscribe: (sink: Subscriber) => unknown): Observable {
  let root: object = model;
  while (!Object.hasOwn(root, 'pipe')) root = Object.getPrototypeOf(root);
  return new (root.constructor as new (start: typeof subscribe) => Observable)(subscribe);
}

/** A promise or Observable, as `result` is, that `start` fills. Any other result comes back as it is. */
export function steer(result: unknown, start: (sink: Sink) => void): unknown {
  if (isObservable(result)) return observableLike(result, start);
  if (!isThenable(result)) return result;

  return new Promise((resolve, reject) => start(new PromiseSink(resolve, reject)));
}

class PromiseSink extends Lifetime implements Sink {
  constructor(
    readonly next: (value: unknown) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    super();
  }

  error(error: unknown): void {
    this.reject(error);
    this.close();
  }

  complete(): void {
    this.close();
  }
}

/** Sends `result` into `sink`. A failure goes to `recover`, and what that throws goes to the sink. */
export function feed(
  result: unknown,
  sink: Sink,
  recover = (error: unknown): void => sink.error(error),
): void {
  const error = (reason: unknown): void => {
    try {
      recover(reason);
    } catch (thrown) {
      sink.error(thrown);
    }
  };
  if (!isObservable(result)) {
    Promise.resolve(result).then((value) => finish(sink, value), error);
    return;
  }
  // Linked before the source starts, or closing the sink couldn't stop one that emits synchronously.
  observableLike(result, (inner) => {
    sink.add(() => inner.unsubscribe());
    return result.subscribe(inner);
  }).subscribe({ next: (value) => sink.next(value), error, complete: () => sink.complete() });
}

export function finish(sink: Sink, value: unknown): void {
  sink.next(value);
  sink.complete();
}

import { isObservable, isThenable, type Listener, type Observable, rootPrototype } from './kinds.js';

/** The part of an RxJS Subscriber that is used here. */
export interface Sink extends Listener {
  readonly closed: boolean;
  /** Runs `teardown` when the sink closes, or at once if it has. */
  add(teardown: () => void): void;
  unsubscribe(): void;
}

type Start = (sink: Sink) => unknown;

/** An Observable from the same copy of RxJS as `model`, which spares importing it. */
export function observableLike(model: Observable, start: Start): Observable {
  return new (rootPrototype(model).constructor as new (start: Start) => Observable)(start);
}

/**
 * Subscribes to `source`. `link` gets the subscription before the source starts, or nothing could stop a
 * source that emits synchronously.
 */
export function listen(source: Observable, listener: Listener, link: (subscription: Sink) => void): void {
  observableLike(source, (subscription) => {
    link(subscription);
    return source.subscribe(subscription);
  }).subscribe(listener);
}

/**
 * Sends an Observable, a promise or a value into `sink`, or to `instead`. What that throws fails the sink.
 */
export function feed(result: unknown, sink: Sink, instead: Partial<Listener> = {}): void {
  const pass = (event: keyof Listener) => (value?: unknown) => {
    try {
      (instead[event] ? instead : sink)[event]!(value);
    } catch (error) {
      sink.error(error);
    }
  };
  const listener = { next: pass('next'), error: pass('error'), complete: pass('complete') };
  const finish = (value: unknown): void => {
    listener.next(value);
    listener.complete();
  };

  if (isObservable(result)) listen(result, listener, (inner) => sink.add(() => inner.unsubscribe()));
  else if (isThenable(result)) Promise.resolve(result).then(finish, listener.error);
  else finish(result);
}

import { isFunction } from '../values.js';
import { notifyOnce, type Observer } from './outcome.js';
import { rootPrototype } from './root-prototype.js';

interface Subscriber {
  next(value: unknown): void;
  error(error: unknown): void;
  complete(): void;
  add(teardown: unknown): void;
}

interface Observable {
  subscribe(observer: Omit<Subscriber, 'add'>): unknown;
}

type ObservableClass = new (subscribe: (subscriber: Subscriber) => unknown) => Observable;

/**
 * Subjects and connectables have an API of their own, so they count as plain values. In RxJS 7,
 * `subject.pipe(...)` has `next` too, but its `operator` gives it away.
 */
export function isObservable(value: Record<string, unknown>): boolean {
  return (
    isFunction(value.subscribe) &&
    isFunction(value.lift) &&
    (!value.next || !!value.operator) &&
    !value.connect
  );
}

export function followObservable(source: Observable, observer: Observer): Observable {
  const Observable = rootPrototype(source).constructor as ObservableClass;
  return new Observable((subscriber) => {
    const end = notifyOnce(observer);
    let last: unknown;
    // Linked before the source starts, or `take(1)` couldn't stop a source that emits synchronously.
    new Observable((inner) => {
      subscriber.add(inner);
      return source.subscribe(inner);
    }).subscribe({
      next: (value) => subscriber.next((last = value)),
      error(error) {
        end('failure', error);
        subscriber.error(error);
      },
      complete() {
        end('success', last);
        subscriber.complete();
      },
    });
    return () => end('abandoned');
  });
}

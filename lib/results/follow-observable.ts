import type { Observable } from './kinds.js';
import { feed, observableLike } from './observables.js';
import { notifyEndOnce, notifyStart, type Observer } from './observer.js';

export function followObservable(source: Observable, observer: Observer): Observable {
  return observableLike(source, (sink) => {
    notifyStart(observer);
    const end = notifyEndOnce(observer);
    let last: unknown;
    let isDelivering = false;
    let wasTaken = false;
    // A subscriber who leaves while a value is being handed over, as `firstValueFrom` does, has taken that
    // value.
    sink.add(() => (wasTaken = isDelivering));
    feed(source, sink, {
      next(value) {
        last = value;
        isDelivering = true;
        sink.next(value);
        isDelivering = false;
      },
      error(error) {
        end('failure', error);
        sink.error(error);
      },
      complete() {
        end('success', last);
        sink.complete();
      },
    });
    // This is added last, so that the source's own teardown, and any observer beneath, goes first.
    sink.add(() => end(wasTaken ? 'taken' : 'abandoned', last));
  });
}

import { biwrap } from '../index.js';
import { ArgumentMap } from './caching/argument-map.js';
import { type KeyFunction, keyOf, stateOwner } from './caching/call-key.js';
import { share } from './caching/share.js';
import { feed, isObservable, isThenable, type Observable, observableLike } from './flow/pending.js';
import { byRules, FUNCTION } from './option-rules.js';

/**
 * @example
 * ```ts
 * const byId: DedupeOptions = { key: (user: { id: number }) => user.id };
 * ```
 */
export interface DedupeOptions {
  /** What makes two calls equal. Default: all their arguments, compared as Map keys are. */
  readonly key?: KeyFunction;
}

interface Flight {
  /** What a call gets while the flight lasts. */
  readonly result: unknown;
  readonly shared?: Observable;
}

/**
 * Lets overlapping calls with equal arguments share one flight, which is forgotten when it settles.
 *
 * @example
 * ```ts
 * class Orders {@Dedupe async load(id: number) {}}
 * ```
 */
export const Dedupe = biwrap(
  (fn, { key }: DedupeOptions) => {
    const byOwner = new WeakMap<object, ArgumentMap<Flight>>();
    return function (...args) {
      const owner = stateOwner(this, fn);
      let flights = byOwner.get(owner);
      if (!flights) byOwner.set(owner, (flights = new ArgumentMap<Flight>()));

      const id = keyOf(key, this, args);
      const flight = flights.get(id);
      return flight ? flight.result : launch(fn.apply(this, args), flights, id);
    };
  },
  { name: 'Dedupe', positional: ['key'], leadingFunction: 'option', validate: byRules({ key: FUNCTION }) },
);

function launch(source: unknown, flights: ArgumentMap<Flight>, id: readonly unknown[]): unknown {
  const land = (): void => flights.delete(id);
  if (isObservable(source)) {
    // It takes off when it is subscribed, so one that never is leaves nothing behind.
    const result = observableLike(source, (sink) => {
      const shared = flights.get(id)?.shared ?? share(source, land);
      flights.set(id, { result, shared });
      feed(shared, sink);
    });
    return result;
  }
  if (!isThenable(source)) return source;

  const result = Promise.resolve(source).finally(land);
  flights.set(id, { result });
  return result;
}

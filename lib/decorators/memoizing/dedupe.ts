import { FUNCTION } from '../../checks/rules.js';
import type { Site, Wrapped } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import type { Observable } from '../../results/kinds.js';
import { feed, observableLike } from '../../results/observables.js';
import { ArgumentMap } from './argument-map.js';
import type { KeyFunction } from '../key.js';
import { idOf, signalsMayDiffer } from './call-id.js';
import { Flight } from '../flight.js';
import { byRules } from '../../checks/option-rules.js';

/** The options of {@link Dedupe}. */
export interface DedupeOptions {
  /** What makes two calls equal. Default, and where it gives `undefined`: all their arguments, compared as Map keys are. */
  readonly key?: KeyFunction;
}

function dedupe(fn: Wrapped, { key }: DedupeOptions, site: Site): Wrapped {
  const blame = { decorator: 'Dedupe', site };
  const flights = new ArgumentMap<Flight>();

  function joinable(id: readonly unknown[]): Flight | undefined {
    const flight = flights.get(id);
    if (!flight?.isDelivering && !flight?.isAbandoned) return flight;
    // A caller who reacts to a value, as by writing and then reading again, must not get that value back.
    return void flights.delete(id);
  }

  function launch(self: unknown, args: unknown[], id: readonly unknown[]): Flight {
    const flight = new Flight((given) => fn.apply(self, given), args, signalsMayDiffer(key, id, args));
    // An Observable takes off when it is subscribed, so one that never is leaves nothing behind.
    flight.watch({
      started: () => flights.set(id, flight),
      ended: () => flights.get(id) === flight && flights.delete(id),
    });
    return flight;
  }

  return function (...args) {
    const id = idOf(key, this, args, blame);
    const flight = joinable(id) ?? launch(this, args, id);
    if (flight.kind !== 'observable') return flight.join(args);
    return observableLike(flight.result as Observable, (sink) =>
      feed((joinable(id) ?? flight).join(args), sink),
    );
  };
}

/**
 * Lets overlapping calls with equal arguments share one flight, which is forgotten when it settles.
 *
 * @example
 * ```ts
 * class Orders {@Dedupe async load(id: number) {}}
 * ```
 */
export const Dedupe = stock(dedupe, {
  name: 'Dedupe',
  positional: ['key'],
  leadingFunction: 'option',
  per: 'object',
  validate: byRules({ key: FUNCTION }),
});

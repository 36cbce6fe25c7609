import { stock } from '../../makers/stock.js';
import { withTyped } from '../members/typed.js';
import { type AnyArgument, GETS_DETAILS } from '../options/callbacks.js';
import { type Measurement, timed } from './timed.js';

/** The options of {@link Measure}. */
export interface MeasureOptions {
  /** Runs when each call ends. Its errors go to `console.error`. */
  readonly record: (this: AnyArgument, measurement: Measurement) => unknown;
}

/**
 * Hands over the site, duration and outcome of each call.
 *
 * @example
 * ```ts
 * class Orders {@Measure(({ durationMs }) => console.log(durationMs)) find(id: number) {}}
 * ```
 */
export const Measure = withTyped(
  stock({ record: GETS_DETAILS })(
    (fn, { record }: MeasureOptions, site) =>
      timed(fn, site, (self) => (measurement) => record.call(self, measurement)),
    {
      name: 'Measure',
      required: ['record'],
      positional: ['record'],
      leadingFunction: 'option',
    },
  ),
);

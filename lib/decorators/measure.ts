import { biwrap } from '../index.js';
import { type Measurement, timed } from './logging/timed.js';
import { byRules, FUNCTION } from './option-rules.js';

/**
 * @example
 * ```ts
 * const toConsole: MeasureOptions = { record: console.log };
 * ```
 */
export interface MeasureOptions {
  /** Runs when each call ends. Its errors go to `console.error`. */
  readonly record: (measurement: Measurement) => unknown;
}

/**
 * Hands over the site, duration and outcome of each call.
 *
 * @example
 * ```ts
 * class Orders {@Measure(({ durationMs }) => console.log(durationMs)) find(id: number) {}}
 * ```
 */
export const Measure = biwrap((fn, { record }: MeasureOptions, site) => timed(fn, site, () => record), {
  name: 'Measure',
  required: ['record'],
  positional: ['record'],
  leadingFunction: 'option',
  validate: byRules({ record: FUNCTION }),
});

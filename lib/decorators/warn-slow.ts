import { biwrap } from '../index.js';
import { callDescriber, type CallEntry } from './logging/describe-call.js';
import { type Measurement, timed } from './logging/timed.js';
import { byRules, DURATION, FUNCTION, withMethods } from './option-rules.js';

/**
 * @example
 * ```ts
 * const strict: WarnSlowOptions = { ms: 50, logger: console };
 * ```
 */
export interface WarnSlowOptions {
  /** The longest that a call may take without a warning. Default: 2000. */
  readonly ms: number;
  /** Console, a Nest `Logger`, pino or the like. Default: `console`. */
  readonly logger: { warn(line: string): unknown };
  /** Makes the line. */
  readonly format?: (entry: CallEntry & Measurement) => string;
}

const defaultLine = ({ call, durationMs }: CallEntry & Measurement): string =>
  `${call} took ${Math.round(durationMs)} ms`;

/**
 * Warns once, when a call that took too long ends.
 *
 * @example
 * ```ts
 * class Orders {@WarnSlow(500) async find(id: number) {}} // Orders.find(id=3) took 2503 ms
 * ```
 */
export const WarnSlow = biwrap(
  (fn, { ms, logger, format = defaultLine }: WarnSlowOptions, site) => {
    const describe = callDescriber(fn, site);
    return timed(fn, site, (args) => (measurement) => {
      if (measurement.durationMs > ms) logger.warn(format({ ...describe(args), ...measurement }));
    });
  },
  {
    name: 'WarnSlow',
    defaults: { ms: 2000, logger: console, format: undefined },
    positional: ['ms'],
    validate: byRules({ ms: DURATION, logger: withMethods('warn'), format: FUNCTION }),
  },
);

import { DURATION } from '../../checks/option-rules.js';
import { BOOLEAN, FUNCTION } from '../../checks/rules.js';
import type { Site, Wrapped } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import { withTyped } from '../members/typed.js';
import { type AnyArgument, GETS_DETAILS } from '../options/callbacks.js';
import type { From } from '../options/from.js';
import { withFrom } from '../options/with-from.js';
import { callDescriber, type CallEntry } from './describe-call.js';
import { checkLogger, writeLine } from './loggers.js';
import { type Measurement, timed } from './timed.js';

type Warner = { warn(line: string): unknown };

type WarnerLookUp = (this: AnyArgument, self: AnyArgument) => Warner;

/** The options of {@link WarnSlow}, which also takes a function as its `Logger`. */
export interface WarnSlowOptions<Logger = Warner> {
  /** The longest that a call may take without a warning. Default: 2000. */
  readonly ms: number;
  /**
   * Console, a Nest `Logger`, pino or the like, or a function that finds one on the object. Default:
   * `console`.
   */
  readonly logger: Logger;
  /** With `false`, no argument's value is shown, and `format` gets none in `call`. Default: true. */
  readonly values?: boolean;
  /** Makes the line. */
  readonly format?: (this: AnyArgument, entry: CallEntry & Measurement) => string;
  /** Gets the object at its first call, and gives numbers that take the place of the written ones. */
  readonly from?: From;
}

const defaultLine = ({ call, durationMs }: CallEntry & Measurement): string =>
  `${call} took ${Math.round(durationMs)} ms`;

const NUMBERS = { ms: DURATION };
const RULES = { ...NUMBERS, values: BOOLEAN, format: GETS_DETAILS, from: FUNCTION };

function warnSlow(
  fn: Wrapped,
  { ms, logger, values, format = defaultLine }: WarnSlowOptions<Warner | WarnerLookUp>,
  site: Site,
): Wrapped {
  const describe = callDescriber(fn, site, values);
  return timed(fn, site, (self, args) => (measurement) => {
    if (measurement.durationMs <= ms) return undefined;
    const makeLine = (): string => format.call(self, { ...describe(args), ...measurement });
    return writeLine(logger, 'warn', self, makeLine, { decorator: 'WarnSlow', site });
  });
}

/**
 * Warns once, when a call that took too long ends.
 *
 * @example
 * ```ts
 * class Orders {@WarnSlow(500) async find(id: number) {}} // Orders.find(id=3) took 2503 ms
 * ```
 */
export const WarnSlow = withTyped(
  stock(RULES)(withFrom('WarnSlow', NUMBERS, warnSlow), {
    name: 'WarnSlow',
    defaults: { ms: 2000, logger: console, values: undefined, format: undefined, from: undefined },
    positional: ['ms'],
    validate: ({ logger }) => checkLogger(logger, 'warn'),
  }),
);

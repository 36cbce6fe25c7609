import { BOOLEAN, type Rule } from '../../checks/rules.js';
import type { Site, Wrapped } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import { reportRejection } from '../../results/rejections.js';
import { withTyped } from '../members/typed.js';
import { type AnyArgument, GETS_DETAILS } from '../options/callbacks.js';
import { callDescriber, type CallEntry } from './describe-call.js';
import { describeMessage, describeValue } from './describe-value.js';
import { checkLogger, type Level, LEVELS, type Logger, writeLine } from './loggers.js';
import { type Measurement, timed } from './timed.js';

/** What `Log`'s `format` gets, at the start of a call and at its end. */
export type LogEntry = CallEntry & Partial<Measurement>;

/** The options of {@link Log}. */
export interface LogOptions {
  /** The logger's method to call. `info` and `log` stand in for each other. Default: `info`. */
  readonly level: Level;
  /**
   * Console, a Nest `Logger`, pino, winston or the like, or a function that finds one on the object. Default:
   * `console`.
   */
  readonly logger: Logger | (((this: AnyArgument, self: AnyArgument) => Logger) & Logger);
  /** The level of a failure's line. Default: `level`. */
  readonly errorLevel?: Level;
  /** Whether a failure's line has the error's message, which may hold a secret. Default: false. */
  readonly errorMessage?: boolean;
  /** With `false`, no argument's value is shown, and `format` gets none in `call`. Default: true. */
  readonly values?: boolean;
  /** Makes each line. */
  readonly format?: (this: AnyArgument, entry: LogEntry) => string;
}

function defaultLine({ call, outcome, durationMs = 0, error }: LogEntry, withMessage?: boolean): string {
  if (!outcome) return `${call} started`;
  const ending = {
    success: 'succeeded',
    failure: `failed with ${describeValue(error)}`,
    cancelled: 'was cancelled',
  };
  const line = `${call} ${ending[outcome]} after ${Math.round(durationMs)} ms`;
  const message = withMessage && describeMessage(error);
  return message ? `${line}: ${message}` : line;
}

function log(fn: Wrapped, options: LogOptions, site: Site): Wrapped {
  const { logger, level, errorLevel = level, errorMessage, format } = options;
  const describe = callDescriber(fn, site, options.values);
  const write = (self: unknown, entry: LogEntry): unknown =>
    writeLine(
      logger,
      entry.outcome === 'failure' ? errorLevel : level,
      self,
      () => (format ? format.call(self, entry) : defaultLine(entry, errorMessage)),
      { decorator: 'Log', site },
    );

  return timed(fn, site, (self, args) => {
    const entry = describe(args);
    reportRejection(write(self, entry));
    return (measurement) => write(self, { ...entry, ...measurement });
  });
}

const LEVEL: Rule = [`one of ${LEVELS.join(', ')}`, (level) => LEVELS.includes(level as Level)];
const RULES = {
  level: LEVEL,
  errorLevel: LEVEL,
  errorMessage: BOOLEAN,
  values: BOOLEAN,
  format: GETS_DETAILS,
};

/**
 * Logs a line when a call starts, and one with its outcome and duration when it ends.
 *
 * @example
 * ```ts
 * class Orders {@Log find(id: number) {}}
 * class Carts {@Log('debug') list() {}}
 * ```
 */
export const Log = withTyped(
  stock(RULES)(log, {
    name: 'Log',
    defaults: {
      level: 'info',
      errorLevel: undefined,
      errorMessage: false,
      logger: console,
      values: undefined,
      format: undefined,
    },
    positional: ['level'],
    validate: ({ logger, level, errorLevel = level }: LogOptions) => checkLogger(logger, level, errorLevel),
  }),
);

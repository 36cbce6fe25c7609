import { biwrap } from '../index.js';
import { callDescriber, type CallEntry } from './logging/describe-call.js';
import { type Measurement, timed } from './logging/timed.js';
import { byRules, FUNCTION } from './option-rules.js';
import { describeValue } from './reflection/describe-value.js';

const LEVELS = ['trace', 'verbose', 'debug', 'info', 'log', 'warn', 'error', 'fatal'] as const;

type Level = (typeof LEVELS)[number];

/**
 * What `Log`'s `format` gets, at the start of a call and at its end.
 *
 * @example
 * ```ts
 * const format = (entry: LogEntry) => `${entry.outcome ?? 'start'} ${entry.call}`;
 * ```
 */
export type LogEntry = CallEntry & Partial<Measurement>;

/**
 * @example
 * ```ts
 * const quiet: LogOptions = { level: 'debug', logger: console };
 * ```
 */
export interface LogOptions {
  /** The logger's method to call. `info` and `log` stand in for each other. Default: `info`. */
  readonly level: Level;
  /** Console, a Nest `Logger`, pino or the like. Default: `console`. */
  readonly logger: { readonly [L in Level]?: (line: string) => unknown };
  /** Makes each line. */
  readonly format?: (entry: LogEntry) => string;
}

function defaultLine({ call, outcome, durationMs = 0, error }: LogEntry): string {
  if (!outcome) return `${call} started`;
  const ending = {
    success: 'succeeded',
    failure: `failed with ${describeValue(error)}`,
    cancelled: 'was cancelled',
  };
  return `${call} ${ending[outcome]} after ${Math.round(durationMs)} ms`;
}

/** Nest's logger has `log` and no `info`; pino has `info` and no `log`. */
function methodFor({ level, logger }: LogOptions): Level | undefined {
  const names: Level[] = level === 'info' || level === 'log' ? [level, 'info', 'log'] : [level];
  return names.find((name) => typeof logger?.[name] === 'function');
}

/**
 * Logs a line when a call starts, and one with its outcome and duration when it ends.
 *
 * @example
 * ```ts
 * class Orders {@Log find(id: number) {}}
 * class Carts {@Log('debug') list() {}}
 * ```
 */
export const Log = biwrap(
  (fn, options: LogOptions, site) => {
    const { logger, format = defaultLine } = options;
    const method = methodFor(options)!;
    const describe = callDescriber(fn, site);
    return timed(fn, site, (args) => {
      const entry = describe(args);
      logger[method]!(format(entry));
      return (measurement) => logger[method]!(format({ ...entry, ...measurement }));
    });
  },
  {
    name: 'Log',
    defaults: { level: 'info', logger: console, format: undefined },
    positional: ['level'],
    validate(options: LogOptions) {
      byRules({
        level: [`one of ${LEVELS.join(', ')}`, (level) => LEVELS.includes(level as Level)],
        logger: [`an object with ${String(options.level)}`, () => methodFor(options) !== undefined],
        format: FUNCTION,
      })(options);
    },
  },
);

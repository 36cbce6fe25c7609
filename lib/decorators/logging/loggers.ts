import { hasMethods, isFunction } from '../../checks/values.js';
import type { ErrorDetails } from '../../core/errors.js';
import { BiwrapError } from '../../lite.js';
import { mapOutcome } from '../../results/map-outcome.js';
import { requireSync, type AnyArgument } from '../options/callbacks.js';

export const LEVELS = ['trace', 'verbose', 'debug', 'info', 'log', 'warn', 'error', 'fatal'] as const;

export type Level = (typeof LEVELS)[number];

type Methods<Names extends Level> = { readonly [L in Names]?: (line: string) => unknown };

/**
 * A logger has a method for each level that is used. Winston's `log` is no such method, since it wants a
 * level first, so a logger with a `level` may have any `log`.
 */
export type Logger =
  Methods<Level> | (Methods<Exclude<Level, 'log'>> & { readonly level: unknown; readonly log: AnyArgument });

/** Refuses a logger that lacks one of these levels. A function's logger is checked when a line is written. */
export function checkLogger(logger: unknown, ...levels: Level[]): void {
  if (isLookUp(logger) || levels.every((level) => methodFor(logger, level))) return;
  const methods = [...new Set(levels)].join(' and ');
  throw new TypeError(`"logger" must be an object with ${methods}, or a function that returns one.`);
}

/** Writes what `makeLine` gives, now or later, to the logger that the option stands for in this call. */
export function writeLine(
  option: unknown,
  level: Level,
  self: unknown,
  makeLine: () => unknown,
  errorDetails: ErrorDetails,
): unknown {
  const logger = isLookUp(option) ? requireSync(option.call(self, self), 'logger', errorDetails) : option;
  const method = methodFor(logger, level);
  if (!method)
    throw new BiwrapError('INVALID_OPTION', `"logger" gave no object with ${level}.`, errorDetails);
  return mapOutcome(makeLine, (line) => (logger as Methods<Level>)[method]!(line as string));
}

/**
 * Whether the option is a function that finds the logger. Nest's `Logger` class is a function too, but its
 * static methods make it a logger itself.
 */
function isLookUp(option: unknown): option is (this: unknown, self: unknown) => unknown {
  return isFunction(option) && !LEVELS.some((level) => hasMethods(option, level));
}

/** Nest's logger has `log` and no `info`; pino has `info` and no `log`. */
function methodFor(logger: unknown, level: Level): Level | undefined {
  if (level !== 'info' && level !== 'log') return hasMethods(logger, level) ? level : undefined;
  // A logger with a `level` of its own, such as winston's, wants one first in `log`.
  const prefersLog = level === 'log' && !('level' in Object(logger));
  const names: Level[] = prefersLog ? ['log', 'info'] : ['info', 'log'];
  return names.find((name) => hasMethods(logger, name));
}

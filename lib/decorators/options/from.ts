import type { Rules } from '../../checks/rules.js';
import { isObject, isString } from '../../checks/values.js';
import type { ErrorDetails } from '../../core/errors.js';
import { countsForHome, objectOfCall, stateFor } from '../../core/whose-call.js';
import { BiwrapError, type Site } from '../../lite.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { sharedByBuilds } from '../../platform/shared.js';
import { type AnyArgument, requireSync } from './callbacks.js';

type RetryNumber = 'attempts' | 'delayMs' | 'factor' | 'maxDelayMs' | 'jitter';
type OtherNumber = 'ms' | 'maxWaitMs' | 'concurrency' | 'ttlMs' | 'max' | 'storeTimeoutMs';

/**
 * Gives the numbers of the object that is called. All decorators have this one type, so that an interface can
 * extend the options of two of them.
 */
export type From = (
  this: AnyArgument,
  self: AnyArgument,
) => { readonly [K in RetryNumber | OtherNumber]?: number | undefined };

export interface WithFrom {
  readonly from?: From;
}

/**
 * What `from` has given, for each site and object. It is kept here and not in a closure, so that a call and
 * `Cached.evict` share one answer.
 */
const bySite = sharedByBuilds('numbers from objects', () => new WeakMap<Site, WeakMap<object, object>>());

/**
 * Makes the function that gives a use's options for a call's `this`: the written ones, overlaid with what
 * `from` gave for that object. `numbers` has the rule of each option that it may give.
 */
export function optionsReader<Options extends WithFrom>(
  options: Options,
  numbers: Rules,
  errorDetails: ErrorDetails & { readonly site: Site },
  home: object | undefined,
): (self: unknown) => Options {
  const { from } = options;
  if (!from) return () => options;
  const { site } = errorDetails;
  const known = getOrCreate(bySite, site, () => new WeakMap());
  const readFor = (object: object, self: unknown): object =>
    stateFor(known, object, () => ({ ...options, ...checked(from.call(self, self), numbers, errorDetails) }));

  return (called) => {
    const self = countsForHome(site, called) ? home : called;
    const object = objectOfCall(self, site);
    return (known.get(object) ?? readFor(object, self)) as Options;
  };
}

function checked(answer: unknown, numbers: Rules, errorDetails: ErrorDetails): object {
  const refuse = (problem: string): BiwrapError =>
    new BiwrapError('INVALID_OPTION', `"from" gave ${problem}.`, errorDetails);
  const given = requireSync(answer, 'from', errorDetails);
  const names = Object.keys(numbers);
  if (!isObject(given)) throw refuse(`${shown(given)}, not an object`);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) throw refuse(`"${unknown}", but may only give ${names.join(', ')}`);

  const found: Record<string, unknown> = {};
  for (const [name, [expected, holds]] of Object.entries(numbers)) {
    const value = given[name];
    if (value === undefined) continue;
    if (!holds(value)) throw refuse(`${shown(value)} for "${name}", which must be ${expected}`);
    found[name] = value;
  }
  return found;
}

const shown = (value: unknown): string =>
  isString(value) ? `the string '${value}'` : isObject(value) ? `this ${typeof value}` : String(value);

import type { Rule } from '../../checks/rules.js';
import { describeIssues, isSchema } from '../../checks/schema.js';
import { propertyOf } from '../../checks/values.js';
import { emitted, isAsyncMethod } from '../../core/emitted-types.js';
import { originalOf } from '../../core/identity.js';
import { memberName } from '../../core/site.js';
import { BiwrapError, type Site, type StandardSchema, type Wrapped } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import { argumentName, isMinified, type Parameter, parametersOf } from '../../parameters/parameters.js';
import { isSecretName } from '../../parameters/secrets.js';
import { isThenable } from '../../results/kinds.js';
import { continueWith, ignoreRejection } from '../../results/rejections.js';
import { withTyped } from '../members/typed.js';
import { type Check, checkFor, type TypeConstructor, type Problem } from './checks.js';
import { checkForEmitted } from './emitted-type.js';
import { ValidationError } from './validation-error.js';
import { withoutValues } from './without-values.js';

/** The options of {@link Validate}. */
export interface ValidateOptions {
  /**
   * A constructor or Standard Schema per argument, or `undefined` to skip one. Default: the emitted types.
   */
  readonly schemas?: readonly (TypeConstructor | StandardSchema | undefined)[];
}

const SCHEMAS: Rule = [
  'an array of constructors and Standard Schemas',
  (value) =>
    Array.isArray(value) &&
    value.every((item) => item === undefined || isSchema(item) || propertyOf(item, 'prototype')),
];

const CANNOT_WAIT = 'has an async schema, which needs an async method';

function emittedChecks(fn: Wrapped, parameters: readonly Parameter[], site: Site): (Check | undefined)[] {
  const types = emitted('design:paramtypes', fn, site) as unknown[] | undefined;
  if (!types && parameters.length > 0) {
    throw new BiwrapError(
      'MISSING_OPTION',
      'no design:paramtypes were emitted here. Pass "schemas", or decorate the method itself under emitDecoratorMetadata.',
      { decorator: 'Validate', site },
    );
  }
  return (types ?? []).map((type, index) => {
    const check = checkForEmitted(type);
    // Compilers disagree on what a rest parameter emits.
    if (!check || parameters[index]?.rest) return undefined;
    // The emitted types don't tell which parameters are optional or nullable.
    return (value) => (value === undefined || value === null ? undefined : check(value));
  });
}

function validate(fn: Wrapped, { schemas }: ValidateOptions, site: Site): Wrapped {
  const parameters = parametersOf(originalOf(fn));
  const checks = schemas?.map((schema) => schema && checkFor(schema)) ?? emittedChecks(fn, parameters, site);
  const isAsync = isAsyncMethod(fn, site);

  const throwFirst = (problems: readonly (Problem | undefined)[], args: readonly unknown[]): void => {
    const index = problems.findIndex(Boolean);
    if (index < 0) return;
    const problem = problems[index]!;
    const name = argumentName(parameters, index);
    const subject = `${memberName(site)}: argument "${name}"`;
    // That is a mistake of the method's author. It is no ValidationError, so that no filter blames the caller
    // for it.
    if (problem === CANNOT_WAIT) throw new TypeError(`${subject} ${problem}`);
    if (typeof problem === 'string') throw new ValidationError(`${subject} ${problem}`);

    const isSecret = isSecretName(name) || isSecretName(String(site.name)) || isMinified(originalOf(fn));
    const issues = Array.from(problem, (issue) => withoutValues(issue, args[index], isSecret));
    throw new ValidationError(`${subject} is invalid: ${describeIssues(issues)}`, { cause: issues });
  };

  return function (...args) {
    const problems = checks.map((check, index) => check?.(args[index]));
    if (!problems.some(Boolean)) return fn.apply(this, args);
    if (isAsync) {
      return continueWith(Promise.all(problems.map((problem) => Promise.resolve(problem))), (settled) => {
        throwFirst(settled, args);
        return fn.apply(this, args);
      });
    }
    return throwFirst(
      problems.map((problem) => (isThenable(problem) ? cannotWait(problem) : problem)),
      args,
    );
  };
}

function cannotWait(verdict: PromiseLike<unknown>): Problem {
  // The problem below is the report; a rejection would be a second one.
  ignoreRejection(verdict);
  return CANNOT_WAIT;
}

/**
 * Checks the arguments of each call, and fails with a {@link ValidationError} that names the first wrong one.
 *
 * @example
 * ```ts
 * class Orders {@Validate([String, Number]) add(item: string, count: number) {}}
 * class Carts {@Validate remove(item: string) {}} // by the emitted types
 * ```
 */
export const Validate = withTyped(
  stock({ schemas: SCHEMAS })(validate, {
    name: 'Validate',
    positional: ['schemas'],
    on: ['function', 'class', 'method', 'setter', 'field'],
  }),
);

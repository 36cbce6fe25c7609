import { biwrap, BiwrapError, type Site, type StandardSchema, type Wrapped } from '../index.js';
import { isThenable } from './flow/pending.js';
import { byRules } from './option-rules.js';
import { memberName } from './reflection/member-name.js';
import { flavourOf } from './reflection/original.js';
import { argumentName, type Parameter, parametersOf } from './reflection/parameter-names.js';
import { checkFor, type Check, type Constructor, isSchema, type Problem } from './validation/checks.js';

/**
 * @example
 * ```ts
 * const nameAndAge: ValidateOptions = { schemas: [String, Number] };
 * ```
 */
export interface ValidateOptions {
  /** A constructor or Standard Schema per argument, or `undefined` to skip one. Default: the emitted types. */
  readonly schemas?: readonly (Constructor | StandardSchema | undefined)[];
}

function emitted(key: string, { owner, name, static: isStatic }: Site): unknown {
  return owner && Reflect.getOwnMetadata(key, isStatic ? owner : owner.prototype, name);
}

function emittedChecks(parameters: readonly Parameter[], site: Site): (Check | undefined)[] {
  const types = emitted('design:paramtypes', site) as (Constructor | undefined)[] | undefined;
  if (!types && parameters.length > 0) {
    throw new BiwrapError(
      'MISSING_OPTION',
      'no design:paramtypes were emitted here. Pass "schemas", or decorate the method itself under emitDecoratorMetadata.',
      { decorator: 'Validate', site },
    );
  }
  return (types ?? []).map((type, index) => {
    // Object stands for any type that has no constructor. Compilers disagree on what a rest parameter emits.
    if (typeof type !== 'function' || type === Object || parameters[index]?.rest) return undefined;
    const check = checkFor(type);
    // The emitted types don't tell which parameters are optional or nullable.
    return (value) => (value === undefined || value === null ? undefined : check(value));
  });
}

function validate(fn: Wrapped, { schemas }: ValidateOptions, site: Site): Wrapped {
  const parameters = parametersOf(fn);
  const checks = schemas?.map((schema) => schema && checkFor(schema)) ?? emittedChecks(parameters, site);
  const isAsync = flavourOf(fn) === 'AsyncFunction' || emitted('design:returntype', site) === Promise;

  const throwFirst = (problems: readonly (Problem | undefined)[]): void => {
    const index = problems.findIndex(Boolean);
    if (index < 0) return;
    const { message, issues } = problems[index]!;
    const argument = argumentName(parameters, index);
    throw new TypeError(
      `${memberName(site)}: argument "${argument}" ${message}`,
      issues && { cause: issues },
    );
  };

  return function (...args) {
    const problems = checks.map((check, index) => check?.(args[index]));
    if (!problems.some(Boolean)) return fn.apply(this, args);
    if (isAsync) {
      return Promise.all(problems).then((settled) => {
        throwFirst(settled);
        return fn.apply(this, args);
      });
    }
    return throwFirst(problems.map((problem) => (isThenable(problem) ? cannotWait(problem) : problem)));
  };
}

function cannotWait(verdict: PromiseLike<unknown>): Problem {
  // The problem below is the report; a rejection would be a second one.
  verdict.then(undefined, () => {});
  return { message: 'has an async schema, which needs an async method' };
}

/**
 * Checks the arguments of each call, and fails with a `TypeError` that names the first wrong one.
 *
 * @example
 * ```ts
 * class Orders {@Validate([String, Number]) add(item: string, count: number) {}}
 * class Carts {@Validate remove(item: string) {}} // by the emitted types
 * ```
 */
export const Validate = biwrap(validate, {
  name: 'Validate',
  positional: ['schemas'],
  on: ['function', 'class', 'method', 'setter', 'field'],
  validate: byRules({
    schemas: [
      'an array of constructors and Standard Schemas',
      (value) =>
        Array.isArray(value) &&
        value.every((item) => item === undefined || isSchema(item) || item?.prototype),
    ],
  }),
});

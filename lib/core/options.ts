import type { Definition } from './definition.js';
import { BiwrapError, refusal } from './errors.js';
import { unknownNameProblem } from './nearest-name.js';
import type { Site } from './site.js';
import type { SchemaResult } from './types/config.js';
import { isFunction, isObject, isPlainObject, type Options } from './values.js';

/** The defaults, overlaid with the values that were passed by position and by name. */
export function mergeOptions(definition: Definition, given: readonly unknown[], site?: Site): Options {
  const { positional, optionNames } = definition;
  const values = [...given];
  // Code that forwards its own optional argument passes `undefined`.
  while (values.length > 0 && values.at(-1) === undefined) values.pop();
  const named = isPlainObject(values.at(-1)) ? (values.pop() as Options) : {};

  if (values.length > positional.length) {
    throw refusal(
      'TOO_MANY_ARGUMENTS',
      `it takes ${positional.length} by position but got ${values.length}. Pass other options by name.`,
      definition,
      site,
    );
  }

  const options = { ...definition.defaults };
  values.forEach((value, index) => {
    if (value !== undefined) options[positional[index]!] = value;
  });
  for (const [name, value] of Object.entries(named)) {
    if (!optionNames.includes(name)) {
      throw refusal('UNKNOWN_OPTION', unknownNameProblem('option', name, optionNames), definition, site);
    }
    if (value === undefined) continue;
    if (values[positional.indexOf(name)] !== undefined) {
      throw refusal(
        'DUPLICATE_OPTION',
        `option "${name}" is given by position and by name. Drop one.`,
        definition,
        site,
      );
    }
    options[name] = value;
  }
  return options;
}

export function resolveOptions(definition: Definition, given: readonly unknown[], site?: Site): Options {
  const options = Object.freeze(mergeOptions(definition, given, site));
  for (const name of definition.required) {
    if (!Object.hasOwn(options, name)) {
      throw refusal(
        'MISSING_OPTION',
        `option "${name}" is required. Pass { ${name}: ... }.`,
        definition,
        site,
      );
    }
  }
  check(definition, options, site);
  return options;
}

function check(definition: Definition, options: Options, site?: Site): void {
  const { validate } = definition;
  if (!validate) return;
  let result: unknown;
  try {
    // The schema goes first: an ArkType schema is a function as well.
    result =
      '~standard' in validate ? throwIssues(validate['~standard'].validate(options)) : validate(options);
  } catch (cause) {
    const problem = isObject(cause) && 'message' in cause ? cause.message : cause;
    throw new BiwrapError('INVALID_OPTION', `invalid option: ${String(problem)}`, {
      decorator: definition.name,
      site,
      cause,
    });
  }
  if (isObject(result) && isFunction(result.then)) {
    // The error below is the report; a rejection would be a second one.
    result.then(undefined, () => {});
    throw refusal('INVALID_CONFIG', 'config "validate" must be synchronous.', definition, site);
  }
}

function throwIssues(result: SchemaResult | Promise<SchemaResult>): unknown {
  if (!('issues' in result && result.issues)) return result;
  const lines = result.issues.map(({ path = [], message }) =>
    [...path.map((step) => String(typeof step === 'object' ? step.key : step)), message].join(': '),
  );
  throw new TypeError(lines.join('; '), { cause: result.issues });
}

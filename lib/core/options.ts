import type { Definition } from './definition.js';
import { BiwrapError, refusal } from './errors.js';
import { unknownNameProblem } from './nearest-name.js';
import type { Site } from './site.js';
import type { SchemaIssue, SchemaResult } from './types/config.js';
import { isFunction, isPlainObject, type Options } from './values.js';

/** The defaults, overlaid with the values that were passed by position and by name. */
export function mergeOptions(definition: Definition, given: readonly unknown[], site?: Site): Options {
  const { positional, required, defaults } = definition;
  const values = [...given];
  // Code that forwards its own optional argument passes `undefined`.
  while (values.length && values.at(-1) === undefined) values.pop();
  const named = isPlainObject(values.at(-1)) ? (values.pop() as Options) : {};

  if (values.length > positional.length) {
    const problem = `it takes ${positional.length} by position but got ${values.length}. Pass other options by name.`;
    throw refusal('TOO_MANY_ARGUMENTS', problem, definition, site);
  }

  const options = { ...defaults };
  values.forEach((value, index) => {
    if (value !== undefined) options[positional[index]!] = value;
  });
  const known = positional.concat(required, Object.keys(defaults));
  for (const name of Object.keys(named)) {
    if (!known.includes(name)) {
      throw refusal('UNKNOWN_OPTION', unknownNameProblem('option', name, known), definition, site);
    }
    if (named[name] === undefined) continue;
    if (values[positional.indexOf(name)] !== undefined) {
      const problem = `option "${name}" is given by position and by name. Drop one.`;
      throw refusal('DUPLICATE_OPTION', problem, definition, site);
    }
    options[name] = named[name];
  }
  return options;
}

export function resolveOptions(definition: Definition, given: readonly unknown[], site: Site): Options {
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

  const { validate } = definition;
  let result: (SchemaResult & Partial<PromiseLike<unknown>>) | undefined;
  try {
    // The schema goes first: an ArkType schema is a function as well.
    const schema = validate?.['~standard'];
    result = (schema ? schema.validate(options) : validate?.(options)) as typeof result;
    if (schema && result?.issues) throw new TypeError(result.issues.map(describeIssue).join('; '));
  } catch (cause) {
    const problem = `invalid option: ${(cause as Error | undefined)?.message ?? cause}`;
    throw new BiwrapError('INVALID_OPTION', problem, { decorator: definition.name, site, cause });
  }
  if (isFunction(result?.then)) {
    // The error below is the report; a rejection would be a second one.
    result.then(undefined, () => {});
    throw refusal('INVALID_CONFIG', 'config "validate" must be synchronous.', definition, site);
  }
  return options;
}

function describeIssue({ path = [], message }: SchemaIssue): string {
  return [...path.map((step) => String(Object(step).key ?? step)), message].join(': ');
}

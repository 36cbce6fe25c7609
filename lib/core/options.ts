import { describeIssues, type SchemaResult } from '../checks/schema.js';
import { isObject, isPlainObject, ownValue, propertyOf } from '../checks/values.js';
import { isThenable } from '../results/kinds.js';
import { ignoreRejection } from '../results/rejections.js';
import type { Options } from './config.js';
import { configHint, type Definition, leadingFunctionHint } from './definition.js';
import { BiwrapError, refusal } from './errors.js';
import { unknownNameProblem } from './nearest-name.js';
import type { Site } from './site.js';

/** The defaults, overlaid with the values that were passed by position and by name. */
export function mergeOptions(
  definition: Definition,
  given: readonly unknown[],
  site?: Site,
): Record<string, unknown> {
  const { positional, rest, required, defaults, known } = definition;
  const values = [...given];
  // Code that forwards its own optional argument passes `undefined`, so a last `undefined` counts as left
  // out. In a rest list it is more likely a value that an import cycle has lost, and it stays to be refused
  // below. The exception is one that stands where the named options go.
  if (rest && values.length >= positional.length) {
    const takesNames = definition.named && known.length > positional.length;
    if (takesNames && values.at(-1) === undefined) values.pop();
  } else {
    while (values.length && values.at(-1) === undefined) values.pop();
  }
  const named = definition.named && isPlainObject(values.at(-1)) ? (values.pop() as Options) : {};

  if (rest && values.length >= positional.length) values.push(values.splice(positional.length - 1));
  if (values.length > positional.length) {
    const fix = definition.named ? 'Pass other options by name.' : 'Pass other options to with().';
    const hint = positional[0] ? '' : configHint(definition, ' Or list the option in "positional".');
    const problem = `it takes ${positional.length} by position but got ${values.length}. ${fix}${hint}`;
    throw refusal('TOO_MANY_ARGUMENTS', problem, definition, site);
  }

  // This is no spread, since V8 is slow to freeze an object that a spread has made.
  const options: Record<string, unknown> = Object.assign({}, defaults);
  values.forEach((value, index) => {
    if (value !== undefined) options[positional[index]!] = value;
  });
  for (const name of Object.keys(named)) {
    if (!known.includes(name)) {
      const hint = site ? objectValueHint(definition, positional[values.length] ?? rest) : '';
      const toDeclare = definition.hasDefaults
        ? configHint(definition, ` Or set ${name}: undefined in "defaults".`)
        : '';
      throw refusal(
        'UNKNOWN_OPTION',
        unknownNameProblem('option', name, known, toDeclare) + hint,
        definition,
        site,
      );
    }
    if (named[name] === undefined) continue;
    if (values[positional.indexOf(name)] !== undefined) {
      const problem = `option "${name}" is given by position and by name. Drop one.`;
      throw refusal('DUPLICATE_OPTION', problem, definition, site);
    }
    if (name === rest && !Array.isArray(named[name])) {
      throw refusal('INVALID_OPTION', `by name, option "${name}" must be an array.`, definition, site);
    }
    options[name] = named[name];
  }
  const list = (rest && ownValue(options, rest)) as unknown[] | undefined;
  if (list?.includes(undefined)) {
    const isMissing = required.includes(rest!) && list.every((value) => value === undefined);
    const problem = `a value of "${rest}" is undefined, as in an import cycle.`;
    throw refusal(isMissing ? 'MISSING_OPTION' : 'INVALID_OPTION', problem, definition, site);
  }
  return options;
}

/** An object with unknown names may have been meant for the next positional option. */
function objectValueHint(definition: Definition, next: string | undefined): string {
  if (!next || !isObject(ownValue(definition.defaults, next) ?? {})) return '';
  return ` If the object is meant for "${next}", pass { ${next}: ... }${configHint(definition, ', or set named: false in the config')}.`;
}

export function resolveOptions(definition: Definition, given: readonly unknown[], site: Site): Options {
  const { rest, named } = definition;
  const options = mergeOptions(definition, given, site);
  if (rest) options[rest] = ownValue(options, rest) ?? [];
  for (const name of definition.required) {
    if (name === rest ? (options[name] as unknown[]).length > 0 : Object.hasOwn(options, name)) continue;
    const fix = name === rest ? 'at least one value' : named ? `{ ${name}: ... }` : 'a value';
    // A function that was taken for the target leaves the values one short.
    const isNext = definition.positional.slice(0, given.length + 1).includes(name);
    const hint = isNext ? leadingFunctionHint(definition, site) : '';
    throw refusal('MISSING_OPTION', `option "${name}" is required. Pass ${fix}.${hint}`, definition, site);
  }
  validateOptions(definition, Object.freeze(options), site);
  return options;
}

function validateOptions(definition: Definition, options: Options, site: Site): void {
  const { validate } = definition;
  let result: unknown;
  try {
    // The schema goes first: an ArkType schema is a function as well.
    const schema = validate?.['~standard'];
    result = schema ? schema.validate(options) : validate?.(options);
    const issues = schema && (result as SchemaResult | undefined)?.issues;
    if (issues) throw new TypeError(describeIssues(issues));
  } catch (cause) {
    const problem = `invalid option: ${String(propertyOf(cause, 'message') ?? cause)}`;
    throw new BiwrapError('INVALID_OPTION', problem, { decorator: definition.name, site, cause });
  }
  if (isThenable(result)) {
    // The error below is the report; a rejection would be a second one.
    ignoreRejection(result);
    throw refusal('INVALID_CONFIG', 'config "validate" must be synchronous.', definition, site);
  }
}

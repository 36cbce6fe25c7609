import { type BiwrapError, refusal } from './errors.js';
import { unknownNameProblem } from './nearest-name.js';
import { type Site, SITE_KINDS, type SiteKind } from './site.js';
import type { StandardSchema } from './types/config.js';
import { type Fn, isFunction, isKey, isPlainObject, isString, type Options, ownValue } from './values.js';

export type RawWrapper = (fn: Fn, options: Options, site: Site) => unknown;

/** A config with every key filled in. */
export interface Settings {
  readonly name: string;
  readonly defaults: Options;
  readonly required: readonly string[];
  readonly positional: readonly string[];
  /** One or the other, or both. */
  readonly validate?: ((options: Options) => unknown) & Partial<StandardSchema>;
  readonly on: readonly SiteKind[];
  readonly onClass: 'methods' | 'self';
  readonly leadingFunction: 'target' | 'option';
  readonly key: string | symbol;
}

export type CheckedConfig = Partial<Settings> & Pick<Settings, 'name'>;

export interface Definition extends Settings {
  /** A marker has none. */
  readonly wrapper: RawWrapper | undefined;
}

type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

const NAME_LIST: Rule = [
  'an array of distinct names',
  (value) => Array.isArray(value) && value.every((name, i) => isString(name) && value.indexOf(name) === i),
];

const either = (a: string, b: string): Rule => [`"${a}" or "${b}"`, (value) => value === a || value === b];

const RULES: Record<keyof Settings, Rule> = {
  name: ['a string', isString],
  defaults: ['a plain object', isPlainObject],
  required: NAME_LIST,
  positional: NAME_LIST,
  validate: ['a function or a schema', (value) => isFunction(value) || '~standard' in Object(value)],
  on: [
    `an array of ${SITE_KINDS.join(', ')}`,
    (value) => Array.isArray(value) && value.length > 0 && value.every((kind) => SITE_KINDS.includes(kind)),
  ],
  onClass: either('methods', 'self'),
  leadingFunction: either('target', 'option'),
  key: ['a string or a symbol', isKey],
};

/**
 * Checks what an author passed to a maker, and settles the decorator's name.
 * `body` is the author's function or class.
 */
export function readConfig(
  body: unknown,
  config: unknown = {},
  keys: readonly string[] = Object.keys(RULES),
): CheckedConfig {
  const given = config as Partial<Settings> | null;
  const name = String(given?.name || (body as Fn | undefined)?.name || 'decorator');
  const refuse = (problem: string): BiwrapError => refusal('INVALID_CONFIG', problem, { name });

  if (!isFunction(body)) throw refuse('the first argument must be a function.');
  if (!isPlainObject(config)) throw refuse('the config must be a plain object.');
  for (const key of Object.keys(config)) {
    if (!keys.includes(key)) throw refuse(unknownNameProblem('config key', key, keys));
    const [expected, holds] = RULES[key as keyof Settings];
    if (config[key] !== undefined && !holds(config[key]))
      throw refuse(`config "${key}" must be ${expected}.`);
  }
  return { ...config, name };
}

export function define(wrapper: RawWrapper | undefined, config: CheckedConfig): Definition {
  const { required = [], positional = [] } = config;
  // A copy, so that the author's object may change later.
  const defaults = { ...config.defaults };
  for (const name of required) {
    if (Object.hasOwn(defaults, name)) {
      throw refusal('INVALID_CONFIG', `option "${name}" is required and has a default. Drop one.`, config);
    }
  }
  const leadsWithFunction = isFunction(ownValue(defaults, positional[0]!));
  return {
    ...config,
    wrapper,
    defaults,
    required,
    positional,
    on: config.on ?? SITE_KINDS.filter((kind) => !wrapper || kind !== 'parameter'),
    onClass: config.onClass ?? (wrapper ? 'methods' : 'self'),
    leadingFunction: config.leadingFunction ?? (leadsWithFunction ? 'option' : 'target'),
    key: config.key ?? Symbol(config.name),
  };
}

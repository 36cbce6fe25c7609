import { BOOLEAN, brokenRule, KEY, oneOf, type Rule, type Rules } from '../checks/rules.js';
import { isSchema, type StandardSchema } from '../checks/schema.js';
import { type Fn, isFunction, isPlainObject, isString, type Key } from '../checks/values.js';
import { type BiwrapError, refusal } from './errors.js';
import { unknownNameProblem } from './nearest-name.js';
import { type Site, SITE_KINDS, type SiteKind } from './site.js';

export type Options = Readonly<Record<string, unknown>>;

/** A config whose keys have each been checked. */
export interface CheckedConfig {
  readonly name: string;
  readonly defaults?: Options;
  readonly required?: readonly string[];
  readonly positional?: readonly string[];
  readonly named?: boolean;
  readonly types?: object;
  /** A function that throws, or a Standard Schema. An ArkType schema is both. */
  readonly validate?: ((options: Options) => unknown) & Partial<StandardSchema>;
  readonly on?: readonly SiteKind[];
  readonly onClass?: 'methods' | 'self';
  readonly methods?: 'async' | ((fn: Fn, site: Site) => unknown);
  readonly inherited?: boolean;
  readonly pair?: 'getter' | 'setter' | 'both';
  readonly per?: 'member' | 'object';
  readonly leadingFunction?: 'target' | 'option';
  readonly key?: Key;
}

const NAME_LIST: Rule = [
  'an array of distinct names',
  (value) => Array.isArray(value) && value.every((name, i) => isString(name) && value.indexOf(name) === i),
];

const PLAIN_OBJECT: Rule = ['a plain object', isPlainObject];

/** The keys that `D.with` takes too. */
export const ADJUSTMENTS = {
  name: ['a string', isString],
  methods: ['"async" or a function', (value: unknown): boolean => value === 'async' || isFunction(value)],
  inherited: BOOLEAN,
  pair: oneOf('getter', 'setter', 'both'),
} satisfies Rules;

/**
 * The rule of each config key. It is a function so that a bundler can drop it from a program that uses only
 * the ready-made decorators, whose configs are not checked.
 */
export const allRules = (): Record<keyof CheckedConfig, Rule> => ({
  ...ADJUSTMENTS,
  defaults: PLAIN_OBJECT,
  required: NAME_LIST,
  positional: NAME_LIST,
  named: BOOLEAN,
  types: PLAIN_OBJECT,
  validate: ['a function or a schema', (value) => isFunction(value) || isSchema(value)],
  on: [
    `an array of ${SITE_KINDS.join(', ')}`,
    (value) =>
      Array.isArray(value) && value.length > 0 && value.every((kind: SiteKind) => SITE_KINDS.includes(kind)),
  ],
  onClass: oneOf('methods', 'self'),
  per: oneOf('member', 'object'),
  leadingFunction: oneOf('target', 'option'),
  key: KEY,
});

/**
 * Checks what an author passed to a maker, and settles the decorator's name.
 * `body` is the author's function or class.
 */
export function readConfig(body: unknown, config: unknown): CheckedConfig {
  return readByRules(body, config, allRules());
}

export function readByRules(body: unknown, config: unknown = {}, rules: Rules): CheckedConfig {
  const keys = Object.keys(rules);
  const given = config as Partial<CheckedConfig> | null;
  const name = String(given?.name || (body as Fn | undefined)?.name || 'decorator');
  const refuse = (problem: string): BiwrapError => refusal('INVALID_CONFIG', problem, { name });

  if (!isFunction(body)) {
    const hint = body === undefined ? ' It is undefined, as in an import cycle.' : '';
    throw refuse(`the first argument must be a function.${hint}`);
  }
  if (!isPlainObject(config)) throw refuse('the config must be a plain object.');
  const unknown = Object.keys(config).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw refuse(unknownNameProblem('config key', unknown, keys));
  const problem = brokenRule(rules, config);
  if (problem) throw refuse(`config ${problem}`);

  const present = Object.entries(config).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries(present), name };
}

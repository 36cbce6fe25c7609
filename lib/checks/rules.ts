import { isFunction, isKey } from './values.js';

/**
 * What a value must be: in words for the error, and as a test. The rule of a callback that is not handed the
 * object as an argument also says what the callback gets instead.
 */
export type Rule = readonly [expected: string, holds: (value: unknown) => boolean, gets?: string];

/** A rule for each option. */
export type Rules = Readonly<Record<string, Rule>>;

export const BOOLEAN: Rule = ['true or false', (value: unknown): boolean => typeof value === 'boolean'];

export const FUNCTION: Rule = ['a function', isFunction];

export const KEY: Rule = ['a string or a symbol', isKey];

export function oneOf(...allowed: readonly string[]): Rule {
  return [allowed.map((word) => `"${word}"`).join(' or '), (value) => allowed.includes(value as string)];
}

/** Describes the first value that breaks its rule. `undefined` stands for a value that was left out. */
export function brokenRule(rules: Rules, values: object): string | undefined {
  for (const [name, value] of Object.entries(values)) {
    const rule = rules[name];
    if (rule && value !== undefined && !rule[1](value)) return `"${name}" must be ${rule[0]}.`;
  }
  return undefined;
}

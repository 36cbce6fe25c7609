export type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

/** Timers keep their delay in 32 bits, and fire at once on anything larger. */
export const LONGEST_DELAY_MS = 2 ** 31 - 1;

export const DURATION: Rule = [
  `a number of milliseconds from 0 to ${LONGEST_DELAY_MS}`,
  (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= LONGEST_DELAY_MS,
];

export const COUNT: Rule = [
  'a whole number from 1 up',
  (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 1,
];

export const FUNCTION: Rule = ['a function', (value: unknown): boolean => typeof value === 'function'];

export function withMethods(...names: string[]): Rule {
  return [
    `an object with ${names.join(', ')}`,
    (value) => names.every((name) => typeof Object(value)[name] === 'function'),
  ];
}

/** Makes a `validate` function from a rule for each option. */
export function byRules(rules: Record<string, Rule>): (options: object) => void {
  return (options) => {
    for (const [name, value] of Object.entries(options)) {
      const rule = rules[name];
      if (rule && value !== undefined && !rule[1](value))
        throw new TypeError(`"${name}" must be ${rule[0]}.`);
    }
  };
}

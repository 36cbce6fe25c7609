import type { Rule } from './rules.js';

/** Timers keep their delay in 32 bits, and fire at once on anything larger. */
export const LONGEST_DELAY_MS = 2 ** 31 - 1;

export const DURATION: Rule = [
  `a number of milliseconds from 0 to ${LONGEST_DELAY_MS}`,
  (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= LONGEST_DELAY_MS,
];

/**
 * A duration whose default is no limit. People try `Infinity` there, so the message says what to do instead.
 */
export const DEADLINE: Rule = [`${DURATION[0]}. For no limit, leave the option out`, DURATION[1]];

/** How long a result stays. No timer waits for it, so it may be longer than a timer can hold. */
export const LIFETIME: Rule = [
  'a number of milliseconds from 0 up. For no limit, leave the option out',
  (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= Number.MAX_SAFE_INTEGER,
];

export const COUNT: Rule = [
  'a whole number from 1 up',
  (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 1,
];

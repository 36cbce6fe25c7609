import { biwrap, BiwrapError } from 'biwrap';

/** Appends its label to the result, so a result tells which wrappers ran, and in what order. */
export const Tag = biwrap(
  (fn, { label }) =>
    function (...args) {
      return `${fn.apply(this, args)}+${label}`;
    },
  { name: 'Tag', defaults: { label: 'tag' }, positional: ['label'] },
);

export const Through = biwrap(
  (fn) =>
    function (...args) {
      return fn.apply(this, args);
    },
  { name: 'Through' },
);

/** Drops the types, for the mistakes that only JavaScript can make. */
export const untyped = (value): any => value;

export const descriptorOf = (holder, key) => Object.getOwnPropertyDescriptor(holder, key)!;

/** The code and message of the BiwrapError that `misuse` throws. */
export function refusal(misuse: () => unknown) {
  try {
    misuse();
  } catch (error) {
    if (error instanceof BiwrapError) return `${error.code} ${error.message}`;
    throw error;
  }
  throw new Error('nothing was thrown');
}

export const SEEDED = { seed: 20261220, numRuns: 300 };

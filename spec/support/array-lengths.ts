import { expect } from '@jest/globals';

// Jest's `toEqual` takes `[undefined]` for `[]`. A promise that gave nothing would then pass for one that is pending,
// and a call with `undefined` for a call with no argument.
expect.addEqualityTesters([
  (a, b) => (Array.isArray(a) && Array.isArray(b) && a.length !== b.length ? false : undefined),
]);

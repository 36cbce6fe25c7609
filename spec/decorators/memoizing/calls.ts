import fc from 'fast-check';

/** Each run returns the next number, so equal results mean one run. */
export function counter() {
  let runs = 0;
  return (...args) => ++runs;
}

export const argumentLists = fc.array(
  fc.array(
    fc.constantFrom<unknown>(undefined, null, 0, -0, NaN, 1, '1', '', 'a,b', 'a', 'b', 1n, {}, {}, Symbol()),
    { maxLength: 3 },
  ),
  { maxLength: 60, size: 'max' },
);

export const same = (a: unknown[], b: unknown[]) =>
  a.length === b.length && a.every((item, i) => [item].includes(b[i]));

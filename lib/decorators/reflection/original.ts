import type { Wrapped } from '../../index.js';

/** The function as its author wrote it, beneath any wrappers. */
export function originalOf(fn: Wrapped): Wrapped {
  return Reflect.getOwnMetadata('biwrap:original', fn) ?? fn;
}

/** `AsyncFunction`, `GeneratorFunction` or `AsyncGeneratorFunction`; empty for any other function. */
export function flavourOf(fn: Wrapped): string {
  return Reflect.get(originalOf(fn), Symbol.toStringTag) ?? '';
}

import type { Fn } from '../checks/values.js';
import type { Definition } from './definition.js';
import { type BiwrapError, refusal } from './errors.js';
import { type Form, formOf } from './forms.js';

/** Applies a decorator: `given` is what its user passed, `args` is what it was then called on. */
export type Apply = (given: unknown[], form: Form, args: unknown[]) => unknown;

/** Makes the function that answers `@D`, `@D()`, `@D(options)` and `D(fn, options)`. */
export function withOptionalParentheses(
  { name, leadingFunction }: Pick<Definition, 'name' | 'leadingFunction'>,
  apply: Apply,
): Fn {
  const refuse = (problem: string): BiwrapError => refusal('UNSUPPORTED_SITE', problem, { name });

  const decorator = (...given: unknown[]): unknown => {
    const form = formOf(given, leadingFunction);
    if (form === 'target') return apply(given.slice(1), form, [given[0]]);
    if (form !== 'options') return apply([], form, given);

    return function (...args: unknown[]): unknown {
      // Used bare on a class, the decorator took the class for an option, and this function took its place.
      if (new.target)
        throw refuse(`it took class ${(given[0] as Fn | undefined)?.name} for an option. Write @${name}().`);
      const form = formOf(args);
      if (form === 'options')
        throw refuse(`it can't go on this ${typeof args[0]}. Use it on a function or class.`);
      return apply(given, form, args);
    };
  };
  return Object.defineProperty(decorator, 'name', { value: name });
}

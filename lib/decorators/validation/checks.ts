import { isSchema, type SchemaIssue } from '../../checks/schema.js';
import { tagOf } from '../../checks/values.js';
import type { StandardSchema } from '../../lite.js';
import { isThenable } from '../../results/kinds.js';

export type TypeConstructor =
  (abstract new (...args: never) => unknown) | BigIntConstructor | SymbolConstructor;

/** What is wrong with an argument: in words, or as a schema's issues. */
export type Problem = string | readonly SchemaIssue[];

export type Check = (value: unknown) => Problem | undefined | Promise<Problem | undefined>;

const PRIMITIVES: readonly unknown[] = [String, Number, Boolean, BigInt, Symbol, Function];

/**
 * The built-in classes, by the tag that their instances have in every realm. Under Jest, Node's own modules
 * make their instances in another realm, where `instanceof` fails.
 */
const BUILT_IN: Record<string, unknown> = { Date, RegExp, Error, Map, Set, Promise, ArrayBuffer, Uint8Array };

export function checkFor(expected: TypeConstructor | StandardSchema): Check {
  if (isSchema(expected)) {
    return (value) => {
      const verdict = expected['~standard'].validate(value);
      return isThenable(verdict) ? Promise.resolve(verdict).then(({ issues }) => issues) : verdict.issues;
    };
  }
  // The message gives the value's type alone, since the value may be a secret.
  return (value) =>
    isInstance(value, expected)
      ? undefined
      : `must be of type ${expected.name}, not ${value === null ? 'null' : typeof value}`;
}

/** `instanceof` misses primitives, and arrays and objects from another realm. */
function isInstance(value: unknown, type: TypeConstructor): boolean {
  if (PRIMITIVES.includes(type)) return typeof value === type.name.toLowerCase();
  if (type === Array) return Array.isArray(value);
  if (type === Object) return Object(value) === value;
  return value instanceof type || (!(value instanceof Object) && BUILT_IN[tagOf(value)] === type);
}

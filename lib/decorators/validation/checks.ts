import type { StandardSchema } from '../../index.js';
import { isThenable } from '../flow/pending.js';

export type Constructor = (abstract new (...args: never) => unknown) | BigIntConstructor | SymbolConstructor;

type Verdict = Awaited<ReturnType<StandardSchema['~standard']['validate']>>;

export interface Problem {
  readonly message: string;
  readonly issues?: Verdict['issues'];
}

export type Check = (value: unknown) => Problem | undefined | Promise<Problem | undefined>;

const PRIMITIVES: readonly unknown[] = [String, Number, Boolean, BigInt, Symbol, Function];

export function isSchema(value: unknown): value is StandardSchema {
  return '~standard' in Object(value);
}

export function checkFor(expected: Constructor | StandardSchema): Check {
  if (isSchema(expected)) {
    return (value) => {
      const verdict = expected['~standard'].validate(value);
      return isThenable(verdict)
        ? Promise.resolve(verdict as Promise<Verdict>).then(problemIn)
        : problemIn(verdict);
    };
  }
  // The message gives the value's type alone, since the value may be a secret.
  return (value) =>
    isInstance(value, expected)
      ? undefined
      : { message: `must be of type ${expected.name}, not ${value === null ? 'null' : typeof value}` };
}

/** `instanceof` misses primitives, and arrays and objects from another realm. */
function isInstance(value: unknown, type: Constructor): boolean {
  if (PRIMITIVES.includes(type)) return typeof value === type.name.toLowerCase();
  if (type === Array) return Array.isArray(value);
  return type === Object ? Object(value) === value : value instanceof type;
}

function problemIn({ issues }: Verdict): Problem | undefined {
  if (!issues) return undefined;
  const lines = issues.map(({ path, message }) => {
    const keys = path?.map((step) => String(typeof step === 'object' ? step.key : step));
    return keys?.length ? `${keys.join('.')}: ${message}` : message;
  });
  return { message: `is invalid: ${lines.join('; ')}`, issues };
}

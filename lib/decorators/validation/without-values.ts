import { pathOf, type SchemaIssue } from '../../checks/schema.js';
import { propertyOf } from '../../checks/values.js';
import { isSecretName } from '../../parameters/secrets.js';

/**
 * The fields of an issue that can't hold the refused value: those that Standard Schema defines, and those
 * that zod, valibot and ArkType fill from the schema alone.
 */
const SAFE_IN_ISSUE =
  'message path issues code kind type expected origin format minimum maximum inclusive exact'.split(' ');

const SAFE_IN_PATH = ['key', 'type', 'origin'];

/** How ArkType 2 shows a value, also one from deep inside the argument. */
const WAS = /\(was (?:"(?:\\.|[^"\\])*"|[^")])*\)/g;

/**
 * A copy of an issue that can be logged. Its message doesn't quote the refused value, and any field that may
 * hold the value is still there but not listed. `isSecret` says that the whole argument is named like a
 * secret.
 */
export function withoutValues(issue: SchemaIssue, argument: unknown, isSecret: boolean): SchemaIssue {
  const path = pathOf(issue);
  const value = path.reduce(propertyOf, argument);
  const { received, expected, issues } = issue as {
    received?: unknown;
    expected?: unknown;
    issues?: unknown;
  };

  let message = withoutWas(issue.message);
  if (typeof received === 'string' || typeof received === 'number') {
    // valibot writes "received 42" or "Received 42", and zod 3 puts what an enum refused in single quotes.
    for (const word of ['received', 'Received']) {
      for (const shown of [`'${received}'`, received])
        message = message.replaceAll(`${word} ${shown}`, `${word} ***`);
    }
  }
  if (typeof value === 'string' && value) {
    message = message.replaceAll(JSON.stringify(value), '***').replaceAll(`"${value}"`, '***');
  }
  // An author's own message may hold the value in any form.
  const isText = ['string', 'number', 'bigint'].includes(typeof value) && value !== '';
  if (isText && (isSecret || path.some((key) => isSecretName(String(key))))) {
    const literal = String(value).replace(/[^\w]/g, '\\$&');
    message = message.replace(new RegExp(`(?<!\\w)${literal}(?!\\w)`, 'g'), '***');
  }

  return listingOnly(SAFE_IN_ISSUE, {
    ...issue,
    message,
    ...(typeof expected === 'string' && { expected: withoutWas(expected) }),
    ...(issue.path && {
      path: Array.from(issue.path, (step) =>
        typeof step === 'object' ? listingOnly(SAFE_IN_PATH, { ...step, key: step.key }) : step,
      ),
    }),
    // A union has an issue for each of its members, whose paths start at the value.
    ...(Array.isArray(issues) && {
      issues: issues.map((each: SchemaIssue) => withoutValues(each, value, isSecret)),
    }),
  });
}

/**
 * Hides the values in ArkType's messages. One with no quote or digit, such as `(was a string)`, gives nothing
 * away.
 */
const withoutWas = (text: string): string =>
  text.replace(WAS, (was) => (/["\d]/.test(was) ? '(was ***)' : was));

function listingOnly<Holder extends object>(safe: readonly PropertyKey[], holder: Holder): Holder {
  for (const key of Reflect.ownKeys(holder)) {
    if (!safe.includes(key)) Object.defineProperty(holder, key, { enumerable: false });
  }
  return holder;
}

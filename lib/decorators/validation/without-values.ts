import { pathOf, type SchemaIssue } from '../../checks/schema.js';
import { isPlainObject } from '../../checks/values.js';
import { isSecretName } from '../../checks/secrets.js';

/** Where valibot's issues, and the steps of their paths, hold what was refused. */
const VALUE_KEYS = ['input', 'received', 'value'];

/**
 * A copy of an issue that can be logged. Its message doesn't quote the refused value, and what holds the value
 * is still there but not listed. `isSecret` says that the whole argument is named like a secret.
 */
export function withoutValues(issue: SchemaIssue, argument: unknown, isSecret: boolean): SchemaIssue {
  const path = pathOf(issue);
  const value = path.reduce((holder: unknown, key) => Object(holder)[key], argument);
  const { received, issues } = issue as { received?: unknown; issues?: unknown };

  let { message } = issue;
  if (typeof received === 'string') message = message.replaceAll(`eceived ${received}`, 'eceived ***');
  if (typeof value === 'string' && value) {
    message = message.replaceAll(JSON.stringify(value), '***').replaceAll(`"${value}"`, '***');
  }
  // An author's own message may hold the value in any form.
  const isText = ['string', 'number', 'bigint'].includes(typeof value) && value !== '';
  if (isText && (isSecret || path.some((key) => isSecretName(String(key))))) {
    const literal = String(value).replace(/[^\w]/g, '\\$&');
    message = message.replace(new RegExp(`(?<!\\w)${literal}(?!\\w)`, 'g'), '***');
  }

  return unlistingValues({
    ...issue,
    message,
    ...(issue.path && {
      path: issue.path.map((step) => (isPlainObject(step) ? unlistingValues({ ...step }) : step)),
    }),
    // Those of a union's members, whose paths start at the value.
    ...(Array.isArray(issues) && { issues: issues.map((each) => withoutValues(each, value, isSecret)) }),
  });
}

function unlistingValues<Holder extends object>(holder: Holder): Holder {
  for (const key of VALUE_KEYS) if (key in holder) Object.defineProperty(holder, key, { enumerable: false });
  return holder;
}

import type { ErrorDetails } from '../../core/errors.js';
import { BiwrapError } from '../../lite.js';
import { isThenable } from '../../results/kinds.js';
import { ignoreRejection } from '../../results/rejections.js';

/** The object, or an argument, that an option's callback is handed. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an option can't know its class or its method
export type AnyArgument = any;

/** A callback's answer where nothing can wait for it. A promise would be misread as yes, or as a new key. */
export function requireSync<Answer>(
  answer: Answer | PromiseLike<Answer>,
  option: string,
  errorDetails: ErrorDetails,
): Answer {
  if (!isThenable(answer)) return answer;
  // The error below is the report; a rejection would be a second one.
  ignoreRejection(answer);
  const problem = `"${option}" returned a promise, and this call can't wait for it. Make it synchronous.`;
  throw new BiwrapError('INVALID_OPTION', problem, errorDetails);
}

import type { Rule } from '../../checks/rules.js';
import { isFunction } from '../../checks/values.js';
import type { ErrorDetails } from '../../core/errors.js';
import { BiwrapError } from '../../lite.js';
import { ARGUMENTS } from '../../makers/self-warning.js';
import { isThenable } from '../../results/kinds.js';
import { ignoreRejection } from '../../results/rejections.js';

/** The object, or an argument, that an option's callback is handed. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an option can't know its class or its method
export type AnyArgument = any;

/** The rule of a callback that has the object as `this` alone. `gets` is for the warning about `self`. */
const callbackThatGets = (gets: string): Rule => ['a function', isFunction, gets];

export const GETS_ARGUMENTS = callbackThatGets(ARGUMENTS);

export const GETS_RESULT = callbackThatGets('the result');

export const GETS_ERROR = callbackThatGets('the error');

export const GETS_DETAILS = callbackThatGets("the call's details");

/**
 * Passes on a callback's answer where nothing can wait for it, and refuses a promise. A promise would be
 * misread as yes, or as a new key.
 */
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

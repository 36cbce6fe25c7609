import type { Rules } from '../checks/rules.js';
import { type Fn, isFunction, sourceOf } from '../checks/values.js';
import type { Behaviour } from '../core/definition.js';
import { originalOf } from '../core/identity.js';
import { warnOnce } from './warn-once.js';

/** What a callback such as `key` gets, in the words of the warning. */
export const ARGUMENTS = "the call's arguments";

const startsWithSelf = (fn: Fn): boolean => /^([^(=]*\(\s*|async\s+)?self\s*[,)=]/.test(sourceOf(fn));

/**
 * Makes the check for a callback whose first parameter is named `self`. `from`, `store` and `logger` do get
 * the object in that place, so people write the same in `key`. That compiles, and can make every call's key
 * equal.
 */
export function selfWarningFor(rules: Rules): NonNullable<Behaviour['review']> {
  const callbacks = Object.entries(rules).flatMap(([name, [, , gets]]) => (gets ? { name, gets } : []));
  return (decorator, options, site, fn) => {
    for (const { name, gets } of callbacks) {
      const callback = options[name];
      if (!isFunction(callback) || !startsWithSelf(callback)) continue;
      // The name is right if the decorated function calls its own first parameter `self` too.
      if (gets === ARGUMENTS && fn && startsWithSelf(originalOf(fn))) continue;
      const problem = `"${name}" gets ${gets}, not "self". In a non-arrow function, the object is "this".`;
      warnOnce(decorator, site, callback, problem);
    }
  };
}

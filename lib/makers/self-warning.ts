import { CALLBACKS } from '../checks/option-rules.js';
import { isFunction, sourceOf } from '../checks/values.js';
import type { Options } from '../core/config.js';
import { memberName, type Site } from '../core/site.js';

/** `from`, `store` and `logger` get the object as `self`. The same in `key` compiles, and makes every key equal. */
export function warnOfSelf(decorator: string, options: Options, site: Site): void {
  for (const [name, gets] of CALLBACKS) {
    const callback = options[name];
    if (isFunction(callback) && /^([^(=]*\(\s*|async\s+)?self\s*[,)=]/.test(sourceOf(callback))) {
      const problem = `"${name}" gets ${gets}, not "self". In a non-arrow function, the object is "this".`;
      console.warn(`@${decorator} on ${memberName(site)}: ${problem}`);
    }
  }
}

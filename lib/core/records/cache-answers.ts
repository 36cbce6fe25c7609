import type { Fn } from '../../checks/values.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { records } from './uses.js';

type Read<Answer> = (target: object, handler: Fn) => Answer;

/**
 * Keeps the answers of `read`, since a guard asks the same on each request. They are all dropped when any
 * decorator is next used, because that may change them.
 */
export function cacheAnswers<Answer extends object>(read: Read<Answer>): Read<Answer> {
  let revision: unknown;
  let answers = new WeakMap<object, WeakMap<Fn, Answer>>();
  return (target, handler) => {
    if (revision !== records.revision) {
      revision = records.revision;
      answers = new WeakMap();
    }
    const known = answers.get(target)?.get(handler);
    if (known) return known;
    const answer = read(target, handler);
    getOrCreate(answers, target, () => new WeakMap()).set(handler, answer);
    return answer;
  };
}

import { isFunction } from '../checks/values.js';
import { type AnyGenerator, rootPrototype } from './kinds.js';
import { notifyEndOnce, notifyStart, type Observer } from './observer.js';

type Step = IteratorResult<unknown, unknown>;

/**
 * A generator that takes its steps from this one, and tells the observer when it starts and ends. It is not
 * written with `yield*`, since a generator that is closed before its first step would never pass that on.
 */
export function followGenerator(generator: AnyGenerator, observer: Observer): AnyGenerator {
  const end = notifyEndOnce(observer);
  const isAsync = Symbol.asyncIterator in generator;
  let hasStarted = false;
  let leaving = false;

  const fail = (error: unknown): never => {
    end('failure', error);
    throw error;
  };
  const resume =
    (how: keyof AnyGenerator) =>
    (...args: unknown[]): Step | Promise<Step> => {
      if (!hasStarted) {
        hasStarted = true;
        notifyStart(observer);
      }
      const pass = (step: Step): Step => {
        // A `finally` block may yield, so the end can come some steps after `return`.
        leaving ||= how === 'return';
        if (step.done) end(leaving ? 'abandoned' : 'success', step.value);
        return step;
      };
      try {
        const step = generator[how](...args);
        return isAsync ? Promise.resolve(step).then(pass, fail) : pass(step as Step);
      } catch (error) {
        return fail(error);
      }
    };

  const steps: AnyGenerator = Object.assign(Object.create(generator) as object, {
    next: resume('next'),
    throw: resume('throw'),
    return: resume('return'),
    [isAsync ? Symbol.asyncIterator : Symbol.iterator]: () => followed,
  });
  const followed: AnyGenerator = new Proxy(steps, {
    get: (_steps, key) =>
      Object.hasOwn(steps, key) ? (Reflect.get(steps, key) as unknown) : memberOf(generator, key, followed),
    set: (_steps, key, value) => Reflect.set(Object.hasOwn(steps, key) ? steps : generator, key, value),
  });
  return followed;
}

/**
 * An iterator's own methods run on the original, which alone has their private state. The language's helpers,
 * such as `map`, stay unbound, so that they take their steps through the follower.
 */
function memberOf(generator: object, key: PropertyKey, followed: object): unknown {
  const member: unknown = Reflect.get(generator, key);
  if (!isFunction(member) || key === 'constructor' || isIteratorHelper(key, member)) return member;
  return (...args: unknown[]): unknown => {
    const result = member.apply(generator, args);
    return result === generator ? followed : result;
  };
}

let iteratorPrototypes: readonly Record<PropertyKey, unknown>[] | undefined;

function isIteratorHelper(key: PropertyKey, member: unknown): boolean {
  iteratorPrototypes ??= [(function* () {})(), (async function* () {})()].map(rootPrototype);
  return iteratorPrototypes.some((prototype) => prototype[key] === member);
}

import { isFunction } from '../values.js';
import { notifyOnce, type Observer } from './outcome.js';

type Step = IteratorResult<unknown, unknown>;

type Resume = 'next' | 'throw' | 'return';

type AnyGenerator = Record<Resume, (...args: unknown[]) => Step | Promise<Step>>;

/** By shape, because a generator compiled for an older target has no tag. */
export function isGenerator(value: Record<PropertyKey, unknown>): boolean {
  return (
    isFunction(value.next) &&
    isFunction(value.throw) &&
    isFunction(value.return) &&
    (Symbol.iterator in value || Symbol.asyncIterator in value)
  );
}

/** Not `yield*`: a generator that is closed before its first step would never pass that on. */
export function followGenerator(generator: AnyGenerator, observer: Observer): AnyGenerator {
  const end = notifyOnce(observer);
  const isAsync = Symbol.asyncIterator in generator;
  let leaving = false;

  const fail = (error: unknown): never => {
    end('failure', error);
    throw error;
  };
  const resume =
    (how: Resume) =>
    (...args: unknown[]): Step | Promise<Step> => {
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

  // Inheriting from the generator keeps its tag and the iterator helpers.
  const followed: AnyGenerator = Object.assign(Object.create(generator), {
    next: resume('next'),
    throw: resume('throw'),
    return: resume('return'),
    [isAsync ? Symbol.asyncIterator : Symbol.iterator]: () => followed,
  });
  return followed;
}

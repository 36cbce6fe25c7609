import { isObservable, isThenable } from './kinds.js';
import { feed, observableLike } from './observables.js';
import { derive } from './rejections.js';

type Handler = (valueOrError: unknown) => unknown;

/** Passes what `run` gives through `value`, or its failure through `error`, and keeps the kind of result. */
export function mapOutcome(run: () => unknown, value?: Handler, error?: Handler): unknown {
  let result: unknown;
  try {
    result = run();
  } catch (thrown) {
    if (!error) throw thrown;
    return error(thrown);
  }

  if (isObservable(result)) {
    return observableLike(result, (sink) =>
      feed(result, sink, {
        next: value && ((each) => sink.next(value(each))),
        error: error && ((thrown) => feed(error(thrown), sink)),
      }),
    );
  }
  if (isThenable(result)) return derive(Promise.resolve(result), value, error);
  return value ? value(result) : result;
}

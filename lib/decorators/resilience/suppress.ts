import { emitted } from '../../core/emitted-types.js';
import type { Site, Wrapped } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import { isObservable, isThenable, type Observable } from '../../results/kinds.js';
import { mapOutcome } from '../../results/map-outcome.js';
import { feed, observableLike } from '../../results/observables.js';
import { ignoreRejection, reportRejection } from '../../results/rejections.js';
import { withTyped } from '../members/typed.js';
import { type AnyArgument, GETS_ERROR, requireSync } from '../options/callbacks.js';
import { warnOfGenerator } from './generator-warning.js';

/** The options of {@link Suppress}. */
export interface SuppressOptions {
  /** Is told each error that is suppressed. What it throws reaches the caller. */
  onError?(this: AnyArgument, error: unknown): unknown;
  /** The result in place of a failure, the same one for all callers. Default: `undefined`. */
  readonly fallback?: unknown;
  /** Makes the result in place of a failure, from the error and the call's arguments. */
  recover?(this: AnyArgument, error: unknown, ...args: AnyArgument[]): unknown;
  /** Whether to suppress this error. Default: always. */
  when?(this: AnyArgument, error: unknown): boolean | PromiseLike<boolean>;
}

function after(answer: unknown, next: (answer: unknown) => unknown): unknown {
  return isThenable(answer) ? Promise.resolve(answer).then(next) : next(answer);
}

function suppress(fn: Wrapped, { onError, fallback, recover, when }: SuppressOptions, site: Site): Wrapped {
  warnOfGenerator('Suppress', fn, site);
  return function (...args) {
    const deserves = (error: unknown): unknown => !when || when.call(this, error);
    const substitute = (error: unknown): unknown => (recover ? recover.call(this, error, ...args) : fallback);
    const handleLater = (error: unknown): unknown =>
      after(deserves(error), (suppressed) => {
        if (!suppressed) throw error;
        return after(onError?.call(this, error), () => substitute(error));
      });

    let result: unknown;
    try {
      result = fn.apply(this, args);
    } catch (error) {
      // The method threw before it could return its promise or Observable. The caller still expects one, if
      // the emitted type says so.
      const declared = emitted('design:returntype', fn, site) as { prototype?: unknown } | undefined;
      if (declared === Promise) return Promise.resolve(handleLater(error));
      if (isObservable(declared?.prototype)) return asObservable(declared.prototype, handleLater(error));

      if (!requireSync(deserves(error), 'when', { decorator: 'Suppress', site, cause: error })) throw error;
      reportRejection(onError?.call(this, error));
      return substitute(error);
    }
    return mapOutcome(() => result, undefined, handleLater);
  };
}

function asObservable(model: Observable, substitute: unknown): Observable {
  const source = isThenable(substitute) ? Promise.resolve(substitute) : substitute;
  // A failure of `source` is for the subscriber, and must not be an unhandled rejection while there is none
  // yet.
  if (isThenable(source)) ignoreRejection(source);
  return observableLike(model, (sink) => feed(source, sink));
}

/**
 * Gives another result in place of a throw, a rejection or an Observable's error.
 *
 * @example
 * ```ts
 * class Orders {@Suppress.typed({ onError: console.warn, recover: () => [] }) tips() { return ['tea']; }}
 * ```
 */
export const Suppress = withTyped(
  stock({ onError: GETS_ERROR, recover: GETS_ERROR, when: GETS_ERROR })(suppress, {
    name: 'Suppress',
    defaults: { fallback: undefined, recover: undefined, when: undefined },
    positional: ['onError'],
    leadingFunction: 'option',
    validate(options: SuppressOptions) {
      if (options.recover && options.fallback !== undefined) {
        throw new TypeError('"fallback" and "recover" both give the result. Drop one.');
      }
    },
  }),
);

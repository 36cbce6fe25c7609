import type { Fn } from '../checks/values.js';
import { callOf, type Proceed } from '../core/call.js';
import type { CheckedConfig } from '../core/config.js';
import { createDecorator } from '../core/create-decorator.js';
import { type Behaviour, define, type RawWrapper } from '../core/definition.js';
import { refusal } from '../core/errors.js';
import { givesPlainPromise } from '../results/follow.js';

/**
 * Makes the decorator for `around`, `observe` or `aspect`. They act on calls, so they refuse a site that has
 * none.
 */
export function createPerCallDecorator(
  config: CheckedConfig,
  wrapper: RawWrapper,
  state?: Pick<Behaviour, 'perObject' | 'stateIn'>,
): never {
  if (config.onClass === 'self' || config.on?.includes('parameter')) {
    throw refusal(
      'INVALID_CONFIG',
      'a class itself and a parameter have no calls. Use biwrap or marker.',
      config,
    );
  }
  return createDecorator(define(config, { wrapper, ...state }));
}

/** The wrapper that runs an author's advice in place of each call. */
export function wrapperFor(advice: unknown): RawWrapper {
  return (fn, options, site) => {
    const isAsync = givesPlainPromise(fn);
    return function (...args) {
      const call = callOf(fn, this, args, site);
      if (isAsync) (call.proceed as Proceed).isAsync = true;
      return (advice as Fn)(call, options);
    };
  };
}

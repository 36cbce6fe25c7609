import type { Fn } from '../checks/values.js';
import { callOf } from '../core/call.js';
import type { CheckedConfig } from '../core/config.js';
import { createDecorator } from '../core/create-decorator.js';
import { type Behaviour, define, type RawWrapper } from '../core/definition.js';
import { refusal } from '../core/errors.js';

/**
 * What `around`, `observe` and `aspect` share: the core's config, less what has no calls to intercept.
 */
export function createPerCallDecorator(
  config: CheckedConfig,
  wrapper: RawWrapper,
  state?: Pick<Behaviour, 'perObject' | 'stateIn'>,
): never {
  if (config.onClass === 'self' || config.on?.includes('parameter')) {
    throw refusal(
      'INVALID_CONFIG',
      'a class itself and a parameter have no calls to intercept. Use biwrap or marker.',
      config,
    );
  }
  return createDecorator(define(config, { wrapper, ...state }));
}

/** The wrapper that runs an author's advice in place of each call. */
export function wrapperFor(advice: unknown): RawWrapper {
  return (fn, options, site) =>
    function (...args) {
      return (advice as Fn)(callOf(fn, this, args, site), options);
    };
}

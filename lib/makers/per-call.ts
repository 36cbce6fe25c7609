import { createDecorator } from '../core/decorator.js';
import { type CheckedConfig, define, type RawWrapper } from '../core/definition.js';
import { refusal } from '../core/errors.js';

/** What `around`, `observe` and `aspect` share: the core's config, less what has no calls to intercept. */
export function createPerCallDecorator(settings: CheckedConfig, wrapper: RawWrapper): never {
  if (settings.onClass === 'self' || settings.on?.includes('parameter')) {
    throw refusal(
      'INVALID_CONFIG',
      'a class itself and a parameter have no calls to intercept. Make this decorator with biwrap or marker.',
      settings,
    );
  }
  return createDecorator(define(wrapper, settings));
}

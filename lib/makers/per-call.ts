import type { CheckedConfig } from '../core/config.js';
import { createDecorator } from '../core/create-decorator.js';
import { type Behaviour, define, type RawWrapper } from '../core/definition.js';
import { refusal } from '../core/errors.js';

/**
 * What `around`, `observe` and `aspect` share: the core's config, less what has no calls to intercept.
 * Only one that has state, and so passes `stateIn`, can keep it for each object.
 */
export function createPerCallDecorator(
  config: CheckedConfig,
  wrapper: RawWrapper,
  stateIn?: Behaviour['stateIn'],
): never {
  if (config.onClass === 'self' || config.on?.includes('parameter')) {
    throw refusal(
      'INVALID_CONFIG',
      'a class itself and a parameter have no calls to intercept. Make this decorator with biwrap or marker.',
      config,
    );
  }
  if (config.per === 'object' && !stateIn) {
    const problem = `per: 'object' needs state of its own. Make this decorator with biwrap or aspect from "biwrap".`;
    throw refusal('INVALID_CONFIG', problem, config);
  }
  return createDecorator(define(config, { wrapper, stateIn }));
}

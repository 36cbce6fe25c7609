import type { CheckedConfig } from '../core/config.js';
import { createDecorator } from '../core/create-decorator.js';
import { define, type RawWrapper } from '../core/definition.js';
import { PER_OBJECT } from '../core/per-object.js';
import type { Maker } from './maker.js';
import { warnOfSelf } from './self-warning.js';

/** `biwrap`, for biwrap's own decorators: their users can't change the config, so no message tells them to. */
export const stock: Maker<'biwrap'> = (wrapper: unknown, config?: unknown) => {
  const added = { wrapper: wrapper as RawWrapper, perObject: PER_OBJECT, isStock: true, review: warnOfSelf };
  return createDecorator(define(config as CheckedConfig, added));
};

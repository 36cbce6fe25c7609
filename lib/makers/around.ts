import { readConfig } from '../core/config.js';
import type { Maker } from './maker.js';
import { createPerCallDecorator, wrapperFor } from './per-call.js';

/**
 * Makes a decorator from advice, which runs in place of each call and decides if, when and how to proceed.
 * The caller gets what the advice returns, so an `async` one is only for methods that return a promise.
 *
 * @example
 * ```ts
 * const Fallback = around((call, { value }) => call.proceed() ?? value, {
 *   name: 'Fallback',
 *   defaults: { value: 'none' },
 * });
 *
 * class Users {@Fallback nickname(): string | undefined { return undefined; }}
 * ```
 */
export const around: Maker<'around'> = (advice: unknown, config?: unknown) =>
  createPerCallDecorator(readConfig(advice, config), wrapperFor(advice));

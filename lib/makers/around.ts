import { type Call, callOf } from '../core/call.js';
import { type Options, readConfig } from '../core/config.js';
import type { Maker } from './maker.js';
import { createPerCallDecorator } from './per-call.js';

/**
 * Makes a decorator from advice, which runs in place of each call and decides if, when and how to proceed.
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
export const around: Maker<'around'> = (body: unknown, config?: unknown) => {
  const advice = body as (call: Call, options: Options) => unknown;
  return createPerCallDecorator(
    readConfig(body, config),
    (fn, options, site) =>
      function (this: unknown, ...args: unknown[]): unknown {
        return advice(callOf(fn, this, args, site), options);
      },
  );
};

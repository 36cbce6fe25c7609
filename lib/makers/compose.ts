import { isFunction } from '../checks/values.js';
import { type Options, readConfig } from '../core/config.js';
import { createDecorator } from '../core/create-decorator.js';
import { define, type Parts } from '../core/definition.js';
import { type BiwrapError, refusal } from '../core/errors.js';
import { partsOf } from '../core/protocols/parts.js';
import type { Site } from '../core/site.js';
import type { Maker } from './maker.js';

/**
 * Makes one decorator out of others, biwrap's or not. A list acts as if its entries were written above the
 * target in that order; `false` and `undefined` are left out. A part that replaces the function has its name
 * and metadata carried over.
 *
 * @example
 * ```ts
 * const Secured = compose(
 *   ({ roles }: { roles: string[] }) => [Reflect.metadata('roles', roles), Reflect.metadata('audit', true)],
 *   { name: 'Secured', positional: ['...roles'] },
 * );
 *
 * class Reports {@Secured('admin', 'editor') purge() {}}
 * ```
 */
export const compose: Maker<'compose'> = (body: unknown, config?: unknown) => {
  const checked = readConfig(body, config);
  const partsFor = (options: Options, site: Site): Parts => {
    const refuse = (problem: string): BiwrapError => refusal('INVALID_WRAPPER', problem, checked, site);
    const returned = (body as (options: Options, site: Site) => unknown)(options, site);
    // That is more likely a forgotten `return` than a wish to drop every guard.
    if (returned === undefined) throw refuse('the function returned nothing. Return a decorator or a list.');

    const parts = [returned].flat().filter((part) => part !== false && part !== undefined);
    const stray = parts.findIndex((part) => !isFunction(part));
    if (stray >= 0) throw refuse(`each part must be a decorator, not this ${typeof parts[stray]}.`);
    return partsOf(parts.filter(isFunction), site, refuse);
  };
  return createDecorator(define(checked, { partsFor }));
};

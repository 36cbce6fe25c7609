import { createDecorator } from '../core/decorator.js';
import { define, readConfig } from '../core/definition.js';
import type { SiteKind } from '../core/site.js';
import type { Config } from '../core/types/config.js';
import type { Decorator } from '../core/types/decorator.js';
import type { Declared, DefaultLeading, Final, NoUndeclared, Resolved } from '../core/types/inference.js';

/**
 * Makes a decorator that only stores its options, for a guard, interceptor or scanner to read back.
 *
 * @example
 * ```ts
 * const Role = marker({ name: 'Role', defaults: { role: 'user' }, positional: ['role'] });
 *
 * class Reports {@Role('admin') purge() {}}
 * Role.optionsOf(Reports, 'purge'); // { role: 'admin' }
 * ```
 */
export function marker<
  Defaults extends object = Record<never, never>,
  Required extends string = never,
  const Positional extends readonly string[] = [],
  On extends SiteKind = SiteKind,
  Leading extends 'target' | 'option' = DefaultLeading<Defaults, Positional>,
  Schema = unknown,
  Options = Declared<Defaults, Required, Positional, Schema>,
>(
  config?: Config<
    Defaults & NoInfer<Partial<Options>>,
    Required,
    Positional,
    On,
    'methods' | 'self',
    Leading,
    Schema,
    Options
  > &
    NoInfer<NoUndeclared<Options, Declared<Defaults, Required, Positional, Schema>>>,
): Final<
  Decorator<
    Resolved<Options, Declared<Defaults, Required, Positional, Schema>>,
    Required,
    Positional,
    Leading,
    { on: On; fit: unknown; classFit: unknown }
  >
> {
  // With no function from the author, the maker lends its own name.
  return createDecorator(define(undefined, readConfig(marker, config)));
}

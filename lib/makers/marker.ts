import { readConfig } from '../core/config.js';
import { createDecorator } from '../core/create-decorator.js';
import { define } from '../core/definition.js';
import type { SiteKind } from '../core/site.js';
import type {
  Declared,
  DefaultLeading,
  Final,
  NoState,
  NoUndeclared,
  Resolved,
} from '../core/types/inference.js';
import type { Config, Half, MethodFilter } from '../core/types/maker-config.js';
import type { Decorator } from '../core/types/signatures.js';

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
  Types extends object = Record<never, never>,
  Options = Declared<Defaults, Required, Positional, Schema, Types>,
  Naming extends boolean = true,
  Per extends 'member' | 'object' = 'member',
>(
  config?: Config<
    Defaults & NoInfer<Partial<Options>>,
    Required,
    Positional,
    On,
    'methods' | 'self',
    Leading,
    Schema,
    Options,
    Types,
    Naming,
    MethodFilter,
    Half,
    Per
  > &
    NoInfer<NoState<Per>> &
    NoInfer<NoUndeclared<Options & Types, Declared<Defaults, Required, Positional, Schema, Types>>>,
): Final<
  Decorator<
    Resolved<Options, Declared<Defaults, Required, Positional, Schema, Types>>,
    Required,
    Positional,
    Leading,
    { on: On; fit: unknown; classFit: unknown },
    boolean extends Naming ? true : Naming
  >
> {
  // With no function from the author, the maker lends its own name.
  return createDecorator(define(readConfig(marker, config)));
}

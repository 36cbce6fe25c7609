import { inject } from 'inversify';
import '../index.js';
import type { Maker } from '../lite.js';
import { injectedAspect } from './injected-aspect.js';
import { byProperty } from './property-injection.js';

const request = byProperty(inject);

/**
 * Makes a decorator from a service with an `around` method. The instance comes from the Inversify container
 * that made the object being called. Bind the class to itself, and nothing else.
 *
 * @example
 * ```ts
 * // An injectable class, bound with container.bind(AuditAspect).toSelf().
 * declare class AuditAspect { around(call: Call): unknown }
 *
 * const Audit = aspect(AuditAspect, { name: 'Audit' });
 * class Orders {@Audit remove(id: number) {}}
 * ```
 */
export const aspect: Maker<'injected', 'class' | 'method' | 'getter' | 'setter'> = (
  body: unknown,
  config?: unknown,
) =>
  injectedAspect(body, config, {
    request,
    fix: () =>
      'Get the object from the container, and call the method only after the constructor. A subclass needs @injectFromBase(), or @injectFromHierarchy() if the method comes from further up.',
  });

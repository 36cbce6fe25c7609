import { inject } from 'inversify';
import type { Maker } from '../index.js';
import { injectedAspect } from './injected-aspect.js';
import { byProperty } from './property-injection.js';

/**
 * Makes a decorator from a service with an `around` method. The instance comes from the Inversify container
 * that made the object being called. Bind the class to itself, and nothing else.
 *
 * @example
 * @injectable()
 * class AuditAspect {
 *   constructor(@inject('lines') private readonly lines: string[]) {}
 *   around(call: Call) {
 *     this.lines.push(String(call.site.name));
 *     return call.proceed();
 *   }
 * }
 * export const Audit = aspect(AuditAspect, { name: 'Audit' });
 */
export const aspect: Maker<'injected', 'class' | 'method' | 'getter' | 'setter'> = (
  body: unknown,
  config?: unknown,
) =>
  injectedAspect(body, config, {
    request: byProperty((prototype, slot) => inject(body as never)(prototype, slot)),
    fix: 'Get the object from the container, and call the method only after the constructor. A subclass needs @injectFromBase().',
  });

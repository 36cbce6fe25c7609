import { assertInInjectionContext, inject } from '@angular/core';
import type { Maker } from '../index.js';
import { type AspectClass, injectedAspect, slotFor } from './injected-aspect.js';

// Classes only: the instances stay with their injector.
const definitions: { AspectClass: AspectClass; decorator: { membersOf(instance: object): unknown[] } }[] = [];

/**
 * Makes a decorator from an injectable with an `around` method. The instance comes from the injector that made
 * the object being called, whose constructor must call {@link connectAspects}.
 *
 * @example
 * ```ts
 * // An injectable class, provided in the root or anywhere else.
 * declare class AuditAspect { around(call: Call): unknown }
 *
 * const Audit = aspect(AuditAspect, { name: 'Audit' });
 * class Orders {@Audit remove(id: number) {}
 *   constructor() { connectAspects(this); }
 * }
 * ```
 */
export const aspect: Maker<'injected', 'class' | 'method' | 'getter' | 'setter' | 'field'> = (
  body: unknown,
  config?: unknown,
) => {
  const decorator = injectedAspect(body, config, {
    fix: 'Call connectAspects(this) in the constructor, and let Angular make the object.',
  });
  definitions.push({ AspectClass: body as AspectClass, decorator });
  return decorator;
};

/**
 * Gives an object the aspects that its members need, from the injector that is making it. Call it in the
 * constructor.
 *
 * @example
 * ```ts
 * class Orders {
 *   constructor() { connectAspects(this); }
 * }
 * ```
 */
export function connectAspects(instance: object): void {
  try {
    assertInInjectionContext(connectAspects);
  } catch {
    // Made with `new`: the rest of the object works, and a decorated method throws NOT_INJECTED.
    return;
  }
  // Now, not at the first call: by `ngOnDestroy` the injector is already closed.
  for (const { AspectClass, decorator } of definitions) {
    if (decorator.membersOf(instance).length > 0) {
      Object.defineProperty(instance, slotFor(AspectClass), {
        value: inject(AspectClass),
        configurable: true,
      });
    }
  }
}

import { Inject } from '@nestjs/common';
import '../index.js';
import type { Maker } from '../lite.js';
import { injectedAspect } from './injected-aspect.js';
import { byProperty } from './property-injection.js';

export { checkMarkers } from './check-markers.js';
export { optionsFor } from './options-for.js';
export { shareState } from './share-state.js';

const request = byProperty(Inject);

/**
 * Makes a decorator from a provider with an `around` method. The instance comes from the Nest container that
 * made the object being called. Register the class as a provider, and nothing else.
 *
 * @example
 * ```ts
 * // An injectable class, listed in the module's providers.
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
      'Let Nest make the object, not `new` or useFactory, and call the method only after the constructor.',
  });

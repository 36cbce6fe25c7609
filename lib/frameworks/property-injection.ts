import { parentOf } from '../checks/values.js';
import { getOrCreate } from '../platform/get-or-create.js';
import { type AspectClass, slotFor } from './aspect-slot.js';
import type { Injection } from './injected-aspect.js';

/**
 * Requests an aspect through the framework's own property decorator, once for each class: Inversify
 * refuses a second request, which two decorators made from one aspect class would otherwise send.
 */
export function byProperty(
  inject: (token: AspectClass) => (prototype: object, slot: symbol) => void,
): Injection['request'] {
  const requested = new WeakMap<object, Set<AspectClass>>();
  const hasRequested = (Class: object | null, AspectClass: AspectClass): boolean =>
    !!Class && (!!requested.get(Class)?.has(AspectClass) || hasRequested(parentOf(Class), AspectClass));

  return ({ kind, owner }, AspectClass) => {
    // Babel wraps a field only when an object is made, which is after the container has read the class.
    if (kind === 'field') return "an injected aspect can't go on a field. Use a method.";
    if (!owner) {
      return 'standard decorators hide the class, so nothing can be injected into it. Put the decorator on the whole class, or turn on experimentalDecorators.';
    }
    const aspects = getOrCreate(requested, owner, () => new Set());
    try {
      if (!aspects.has(AspectClass)) inject(AspectClass)(owner.prototype as object, slotFor(AspectClass));
    } catch (error) {
      // Inversify throws if `@injectFromBase()` has already copied an ancestor's request, and has no way to
      // ask about that first. The aspect is then injected anyway.
      if (!hasRequested(owner, AspectClass)) throw error;
    }
    aspects.add(AspectClass);
    return undefined;
  };
}

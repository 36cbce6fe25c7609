import type { Injection } from './injected-aspect.js';

/** Requests an aspect through the framework's own property decorator, once for each class. */
export function byProperty(
  inject: (prototype: object, slot: symbol) => void,
): NonNullable<Injection['request']> {
  const requested = new WeakSet<object>();
  return ({ kind, owner }, slot) => {
    // Babel wraps a field only when an object is made, which is after the container has read the class.
    if (kind === 'field') return "an injected aspect can't go on a field. Use a method.";
    if (!owner) {
      return 'standard decorators hide the class, so nothing can be injected into it. Put the decorator on the whole class, or turn on experimentalDecorators.';
    }
    if (!requested.has(owner)) inject(owner.prototype, slot);
    requested.add(owner);
    return undefined;
  };
}

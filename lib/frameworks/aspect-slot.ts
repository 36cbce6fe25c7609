import type { Aspect } from '../lite.js';

export type AspectClass = new (...services: never) => Aspect;

type Slots = Record<symbol, Aspect | undefined>;

const slots = new WeakMap<AspectClass, symbol>();

/** For the objects that can take no property. */
const slotsOfFrozen = new WeakMap<object, Slots>();

/** The property that holds an object's instance of the aspect. A symbol keeps it out of `JSON.stringify`. */
export function slotFor(AspectClass: AspectClass): symbol {
  const slot = slots.get(AspectClass) ?? Symbol(AspectClass.name);
  slots.set(AspectClass, slot);
  return slot;
}

export function giveAspect(object: object, slot: symbol, aspect: Aspect): void {
  if (Reflect.defineProperty(object, slot, { value: aspect, writable: true, configurable: true })) return;
  slotsOfFrozen.set(object, { ...slotsOfFrozen.get(object), [slot]: aspect });
}

export function aspectOf(object: unknown, slot: symbol): Aspect | undefined {
  return slotsOfFrozen.get(object as object)?.[slot] ?? (object as Slots | undefined)?.[slot];
}

import type { Aspect } from '../lite.js';
import { getOrCreate } from '../platform/get-or-create.js';

export type AspectClass = new (...services: never) => Aspect;

type Slots = Record<symbol, Aspect | undefined>;

const slots = new WeakMap<AspectClass, symbol>();

/** The aspects of frozen objects, which can take no property. */
const slotsOfFrozen = new WeakMap<object, Slots>();

/** The property that holds an object's instance of the aspect. A symbol keeps it out of `JSON.stringify`. */
export function slotFor(AspectClass: AspectClass): symbol {
  return getOrCreate(slots, AspectClass, () => Symbol(AspectClass.name));
}

export function giveAspect(object: object, slot: symbol, aspect: Aspect): void {
  if (Reflect.defineProperty(object, slot, { value: aspect, writable: true, configurable: true })) return;
  slotsOfFrozen.set(object, { ...slotsOfFrozen.get(object), [slot]: aspect });
}

export function aspectOf(object: unknown, slot: symbol): Aspect | undefined {
  return slotsOfFrozen.get(object as object)?.[slot] ?? (object as Slots | undefined)?.[slot];
}

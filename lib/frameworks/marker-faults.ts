import { type Fn, isFunction, isObject, type Key, ownValue } from '../checks/values.js';
import type { MarkedMethod, WrittenRule } from './marked-methods.js';

/** What shows on the prototypes, from which Nest takes the handlers of a resolver or a gateway. */
export function faultsOfClass(methods: readonly MarkedMethod[]): string[] {
  return methods.flatMap((method) => {
    const { name, fn, rules, overridden } = method;
    if (rules.length === 0 && overridden) {
      const parent = `${classNameOf(overridden.declarer)}.${String(name)}`;
      return `${nameOf(method)}: it has no rule, but overrides ${parent}, which has ${labelsOf(overridden.rules)}. Write the rule on the override.`;
    }
    const hidden = labelsOf(rules.filter((rule) => !rule.isCarriedBy(fn)));
    return hidden
      ? `${nameOf(method)}: a wrapper hides its ${hidden}. Write the marker above the wrapper.`
      : [];
  });
}

/**
 * What shows on an object, from which Nest takes the handlers of a controller. Whether it does so for a
 * resolver or a gateway depends on Nest's version and on the scope, so every object is checked.
 */
export function faultsOfObject(instance: unknown, methods: readonly MarkedMethod[]): string[] {
  if (!isObject(instance)) return [];
  return methods.flatMap((method) => {
    const { name, fn, rules } = method;
    const replacement = handlerOn(instance, name);
    if (!replacement || replacement === fn) return [];
    // A rule that the class's own function lacks is a fault of the class.
    const lost = labelsOf(rules.filter((rule) => rule.isCarriedBy(fn) && !rule.isCarriedBy(replacement)));
    return lost
      ? `${nameOf(method)}: the object has another function in its place, without its ${lost}. Don't bind or replace the method.`
      : [];
  });
}

/** Stands for whatever a getter on the object would give, since a getter is never run. It carries no rule. */
const UNSEEN: Fn = () => undefined;

function handlerOn(instance: Record<Key, unknown>, name: Key): Fn | undefined {
  try {
    if (Object.getOwnPropertyDescriptor(instance, name)?.get) return UNSEEN;
    // It is read as Nest reads it, because a tracer's proxy hands out a copy that no descriptor shows.
    const handler = instance[name];
    return isFunction(handler) ? handler : undefined;
  } catch {
    // A proxy that throws here gives Nest no handler either.
    return undefined;
  }
}

function nameOf({ prototype, declarer, name }: MarkedMethod): string {
  const origin = declarer === prototype ? '' : ` (from ${classNameOf(declarer)})`;
  return `${classNameOf(prototype)}.${String(name)}${origin}`;
}

function classNameOf(prototype: object): string {
  const Class = ownValue(prototype, 'constructor');
  return (isFunction(Class) && Class.name) || 'anonymous';
}

const labelsOf = (rules: readonly WrittenRule[]): string =>
  [...new Set(rules.map(({ label }) => label))].join(' and ');

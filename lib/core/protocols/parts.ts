import { type Fn, isFunction, isObject } from '../../checks/values.js';
import type { Parts } from '../definition.js';
import { withIdentityOf } from '../identity.js';
import type { Site } from '../site.js';
import type { LegacyCall, LegacyDescriptor } from './legacy.js';
import type { Refuse } from './placement.js';

const NOT_A_DECORATOR = 'a part returned what no decorator would. If it is a factory, call it.';

/** Does with a list of decorators what the compiler would do if they were written above the site. */
export function partsOf(list: readonly Fn[], site: Site, refuse: Refuse): Parts {
  const bottomFirst = [...list].reverse();
  return (form, args, record) => {
    const recordIn = <Result extends PropertyDescriptor | undefined>(descriptor: Result): Result => {
      const fn: unknown = descriptor?.value ?? descriptor?.[site.kind === 'setter' ? 'set' : 'get'];
      if (isFunction(fn) && site.kind !== 'field') record(fn);
      return descriptor;
    };
    if (form === 'legacy')
      return recordIn(applyToLegacyMember(bottomFirst, args as LegacyCall, site, refuse));

    const [value, context] = (form === 'standard' ? args : [args[0]]) as [unknown, DecoratorContext?];
    if (context?.kind === 'field') return initializerOf(bottomFirst.map((part) => part(value, context)));
    if (context?.kind === 'accessor') return recordIn(applyToAccessor(bottomFirst, value as object, context));
    return recordIn({ value: applyToFunction(bottomFirst, value as Fn, context, site, refuse) }).value;
  };
}

function applyToFunction(
  parts: readonly Fn[],
  fn: Fn,
  context: DecoratorContext | undefined,
  site: Site,
  refuse: Refuse,
): Fn {
  const isClass = site.kind === 'class';
  let current = fn;
  for (const part of parts) {
    const result = (context ? part(current, context) : part(current)) ?? current;
    if (!isFunction(result) || (isClass && !result.prototype)) throw refuse(NOT_A_DECORATOR);
    current = result === current ? current : withIdentityOf(result, current, isClass);
  }
  return current;
}

function applyToLegacyMember(
  parts: readonly Fn[],
  call: LegacyCall,
  site: Site,
  refuse: Refuse,
): PropertyDescriptor | undefined {
  const [holder, key, third] = call;
  const run = (part: Fn, last: unknown): unknown => {
    const result = part(holder, key, last);
    // Nest's decorators return the holder where they get no descriptor.
    if (result === holder) return undefined;
    if (isFunction(result)) throw refuse(NOT_A_DECORATOR);
    return result;
  };
  if (typeof third === 'number') return void parts.forEach((part) => run(part, third));

  const isByHand = !third && site.kind !== 'field';
  let descriptor = isByHand ? Object.getOwnPropertyDescriptor(holder, site.name) : third;
  for (const part of parts) {
    const watched = descriptor && identityKeepingCopy(descriptor);
    const result = run(part, watched);
    descriptor = isObject(result) ? withKeptIdentities(result, watched) : watched && { ...watched };
  }
  if (isByHand) Object.defineProperty(holder, site.name, descriptor!);
  if (!third || third === descriptor) return descriptor;

  // The compiler's descriptor is changed in place, because Nest 11's applyDecorators drops what a decorator
  // returns.
  for (const field of Object.keys(third)) Reflect.deleteProperty(third, field);
  return Object.assign(third, descriptor);
}

const FUNCTION_FIELDS = ['value', 'get', 'set'] as const;

/**
 * A copy of a descriptor that watches for a new function being assigned to it, and at once gives that
 * function the old one's metadata. Doing so after each part would be too late. One part may be several
 * decorators, as from `applyDecorators`, and a later `UseGuards` among them must find the guards that it adds
 * to.
 */
function identityKeepingCopy(descriptor: LegacyDescriptor): LegacyDescriptor {
  const copy = { ...descriptor };
  for (const field of FUNCTION_FIELDS.filter((each) => each in descriptor)) {
    let current: unknown = descriptor[field];
    Object.defineProperty(copy, field, {
      get: () => current,
      set: (next: unknown) => void (current = keepIdentity(next, current)),
    });
  }
  return copy;
}

function withKeptIdentities(result: PropertyDescriptor, before: PropertyDescriptor = {}): PropertyDescriptor {
  const after = { ...result };
  for (const field of FUNCTION_FIELDS)
    if (after[field]) after[field] = keepIdentity(after[field], before[field]) as Fn;
  return after;
}

function keepIdentity(next: unknown, previous: unknown): unknown {
  return isFunction(next) && isFunction(previous) && next !== previous
    ? withIdentityOf(next, previous)
    : next;
}

function applyToAccessor(
  parts: readonly Fn[],
  target: PropertyDescriptor,
  context: DecoratorContext,
): PropertyDescriptor & { init: Fn } {
  let { get, set } = target;
  const initializers = parts.map((part) => {
    const result = (part({ get, set }, context) ?? {}) as ClassAccessorDecoratorResult<unknown, unknown>;
    get = keepIdentity(result.get ?? get, get) as Fn;
    set = keepIdentity(result.set ?? set, set) as Fn;
    return result.init;
  });
  return { get, set, init: initializerOf(initializers) };
}

/** The standard runs a field's initializers from the top down, the reverse of its decorators. */
function initializerOf(bottomFirst: readonly unknown[]): Fn {
  const initializers = bottomFirst.filter((each) => each !== undefined) as Fn[];
  return function (first) {
    return initializers.reduceRight(
      (value, initialize) => keepIdentity(initialize.call(this, value), value),
      first,
    );
  };
}

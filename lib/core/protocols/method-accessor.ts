import { type Fn, isFunction, isObject, isPrototype, type Key, ownValue } from '../../checks/values.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { ownMetadata, ownMetadataKeys } from '../../platform/metadata.js';
import { withIdentityOf } from '../identity.js';

// A legacy decorator that binds a method, as autobind-decorator does, turns the method into a getter that
// gives each object a bound function. A wrapper above it must wrap the calls of that function, and not the
// getter. This file recognises such a "method accessor" and wraps it.

export function isMethodAccessor(holder: object, name: Key, { get }: PropertyDescriptor): boolean {
  // While a member's decorators run, its holder still has the plain method. For a decorator on the class,
  // which runs later, only the emitted types show that it was a method.
  return (
    !!get &&
    (isFunction(ownValue(holder, name)) ||
      (ownMetadataKeys(holder, name).includes('design:returntype') &&
        ownMetadata('design:type', holder, name) === Function))
  );
}

/** The function that a method's descriptor gives for `object`. */
export function methodIn({ get, value }: PropertyDescriptor, object: object, name: Key): Fn {
  if (!get) return value as Fn;
  const before = Object.getOwnPropertyDescriptor(object, name);
  const method = get.call(object) as Fn;
  // Such a getter stores its result on the object, where later reads would find it and miss the wrapper. So
  // the object is put back as it was.
  if (before) Reflect.defineProperty(object, name, before);
  else Reflect.deleteProperty(object, name);
  return method;
}

/**
 * Says why no wrapper can work, if the getter stores its result on each object as a property that can't be
 * removed.
 */
export function bindingProblem({ get }: PropertyDescriptor, holder: object, name: Key): string | undefined {
  if (!get) return undefined;
  const probe = Object.create(holder) as object;
  try {
    get.call(probe);
  } catch {
    // The getter may need an object that its constructor has set up.
  }
  return Object.getOwnPropertyDescriptor(probe, name)?.configurable === false
    ? 'another decorator fixes the method on each object, where no wrapper can reach it. Write that one on top.'
    : undefined;
}

/** Puts `wrap(method)` in a method's descriptor, and returns it. */
export function replaceMethod(
  descriptor: PropertyDescriptor,
  holder: object,
  name: Key,
  wrap: (method: Fn) => Fn,
): Fn {
  if (!descriptor.get) return (descriptor.value = wrap(descriptor.value as Fn));

  const inner = { ...descriptor };
  const innerMethods = new WeakMap<object, Fn>();
  const innerMethodOf = (object: object): Fn =>
    getOrCreate(innerMethods, object, () => methodIn(inner, object, name));
  const forward: Fn = function (...args) {
    return innerMethodOf(isObject(this) ? this : holder).apply(this, args);
  };
  const wrapped = wrap(withIdentityOf(forward, innerMethodOf(holder)));

  const boundMethods = new WeakMap<object, Fn>();
  descriptor.get = function (this: object) {
    if (isPrototype(this)) return wrapped;
    return getOrCreate(boundMethods, this, () => {
      // The object's own function may have members, such as a debounced one's `cancel`.
      const bound = Object.assign(wrapped.bind(this), innerMethodOf(this));
      return withIdentityOf(bound, wrapped);
    });
  };
  if (inner.set) {
    descriptor.set = function (this: object, method: unknown) {
      innerMethods.delete(this);
      inner.set!.call(this, method);
    };
  }
  return wrapped;
}

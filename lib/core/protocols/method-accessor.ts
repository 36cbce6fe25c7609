import { type Fn, isFunction, isObject, isPrototype, type Key, ownValue } from '../../checks/values.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { ownMetadata, ownMetadataKeys } from '../../platform/metadata.js';
import { withIdentityOf } from '../identity.js';

// A legacy decorator that binds a method, as autobind-decorator does, turns it into a getter for the function.

export function isMethodAccessor(holder: object, name: Key, { get }: PropertyDescriptor): boolean {
  // While a member's decorators run, its holder still has the method. Later only the emitted types tell.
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
  // Such a getter leaves its result on the object, from where later reads would go round the wrapper.
  if (before) Reflect.defineProperty(object, name, before);
  else Reflect.deleteProperty(object, name);
  return method;
}

/** What stops a wrapper, if the getter leaves its result on the object in a way that can't be undone. */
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

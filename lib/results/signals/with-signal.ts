import { parentOf } from '../../checks/values.js';

/**
 * A view of the caller's object: it has a signal of its own, and every other read or write goes to the
 * object.
 */
export function withSignal(options: object, signal: AbortSignal): object {
  // A proxy may not report anything that differs from a frozen target, and the caller's object may be frozen
  // with its own signal. So the target is a copy, which is brought up to date whenever the proxy is asked.
  const copy = Object.create(null, {
    signal: { ...Object.getOwnPropertyDescriptor(options, 'signal'), value: signal },
  }) as object;
  const holderOf = (key: PropertyKey): object => (key === 'signal' ? copy : options);
  const allKeys = (): (string | symbol)[] => [...new Set([options, copy].flatMap(Reflect.ownKeys))];

  const copyWith = (key: PropertyKey): object => {
    const descriptor = Reflect.getOwnPropertyDescriptor(holderOf(key), key);
    if (descriptor) Reflect.defineProperty(copy, key, descriptor);
    else Reflect.deleteProperty(copy, key);
    return copy;
  };
  const wholeCopy = (): object => {
    allKeys().forEach(copyWith);
    Reflect.setPrototypeOf(copy, parentOf(options));
    return Object.isExtensible(options) ? copy : Object.preventExtensions(copy);
  };

  return new Proxy(wholeCopy(), {
    get: (_copy, key): unknown => Reflect.get(holderOf(key), key),
    has: (_copy, key) => Object.hasOwn(copyWith(key), key) || key in holderOf(key),
    ownKeys: () => allKeys().filter((key) => Object.hasOwn(copyWith(key), key)),
    getOwnPropertyDescriptor: (_copy, key) => Reflect.getOwnPropertyDescriptor(copyWith(key), key),
    getPrototypeOf: () => parentOf(options),
    isExtensible: () => Object.isExtensible(wholeCopy()),
    set: (_copy, key, value) => Reflect.set(holderOf(key), key, value) && !!copyWith(key),
    defineProperty: (_copy, key, descriptor) =>
      Reflect.defineProperty(holderOf(key), key, descriptor) && !!copyWith(key),
    deleteProperty: (_copy, key) => Reflect.deleteProperty(holderOf(key), key) && !!copyWith(key),
    setPrototypeOf: (_copy, prototype) => Reflect.setPrototypeOf(options, prototype) && !!wholeCopy(),
    preventExtensions: () => Reflect.preventExtensions(options) && !!wholeCopy(),
  });
}

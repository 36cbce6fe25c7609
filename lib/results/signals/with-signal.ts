/** A view of the caller's object: it has a signal of its own, and every other read or write goes to the object. */
export function withSignal(options: object, signal: AbortSignal): object {
  // A proxy may not contradict a target that is frozen, so its target is a copy, brought up to date when asked.
  const copy: object = Object.create(Object.getPrototypeOf(options), {
    signal: { ...Object.getOwnPropertyDescriptor(options, 'signal'), value: signal },
  });
  const holderOf = (key: PropertyKey): object => (key === 'signal' ? copy : options);
  const updated = (): object => {
    for (const key of [options, copy].flatMap(Reflect.ownKeys)) {
      const descriptor = Reflect.getOwnPropertyDescriptor(holderOf(key), key);
      if (descriptor) Reflect.defineProperty(copy, key, descriptor);
      else Reflect.deleteProperty(copy, key);
    }
    if (!Object.isExtensible(options)) Object.preventExtensions(copy);
    return copy;
  };

  return new Proxy(updated(), {
    get: (_copy, key) => Reflect.get(holderOf(key), key),
    has: (_copy, key) => key in updated(),
    ownKeys: () => Reflect.ownKeys(updated()),
    getOwnPropertyDescriptor: (_copy, key) => Reflect.getOwnPropertyDescriptor(updated(), key),
    set: (_copy, key, value) => Reflect.set(holderOf(key), key, value) && !!updated(),
    defineProperty: (_copy, key, descriptor) =>
      Reflect.defineProperty(holderOf(key), key, descriptor) && !!updated(),
    deleteProperty: (_copy, key) => Reflect.deleteProperty(holderOf(key), key) && !!updated(),
    preventExtensions: () => Reflect.preventExtensions(options) && !!updated(),
  });
}

// Hand-written wrappers, as other libraries have them.

/** Gives a new descriptor, whose function is named `value` and has no metadata. */
export const Dropping: MethodDecorator = (
  _prototype,
  _name,
  descriptor: PropertyDescriptor,
): PropertyDescriptor => ({
  ...descriptor,
  value(...args) {
    return descriptor.value.apply(this, args);
  },
});

/** Puts a function with no name in the descriptor, and lets `adjust` make it look like the method. */
const wrapper =
  (adjust: (replacement, method) => unknown): MethodDecorator =>
  (_prototype, _name, descriptor: PropertyDescriptor) => {
    const method = descriptor.value;
    descriptor.value = function (...args) {
      return method.apply(this, args);
    };
    adjust(descriptor.value, method);
  };

export function copyMetadata(replacement, method, isCopied = (_key: unknown) => true) {
  for (const key of Reflect.getMetadataKeys(method).filter(isCopied))
    Reflect.defineMetadata(key, Reflect.getMetadata(key, method), replacement);
}

export const Anonymous = wrapper(() => {});
export const named = (value: string) =>
  wrapper((replacement) => Object.defineProperty(replacement, 'name', { value }));
export const copying = (isCopied?: (key: unknown) => boolean) =>
  wrapper((replacement, method) => copyMetadata(replacement, method, isCopied));
export const Inheriting = wrapper(Object.setPrototypeOf);

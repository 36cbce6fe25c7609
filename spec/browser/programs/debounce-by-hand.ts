// What an app would write in place of biwrap's Debounce: a timer for each object, and a way to cancel it.
const timers = new WeakMap<object, ReturnType<typeof setTimeout>>();

function Debounce(ms: number) {
  return (_prototype: object, _key: string, descriptor: PropertyDescriptor) => {
    const method = descriptor.value;
    descriptor.value = function (this: object, ...args: unknown[]) {
      Debounce.cancel(this);
      timers.set(
        this,
        setTimeout(() => method.apply(this, args), ms),
      );
    };
  };
}
Debounce.cancel = (object: object) => clearTimeout(timers.get(object));

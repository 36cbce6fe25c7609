/** Gets a call's `this` and arguments, and returns what tells it from other calls. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an option can't know its method's parameters
export type KeyFunction = (this: any, ...args: any[]) => unknown;

export function keyOf(key: KeyFunction | undefined, self: unknown, args: unknown[]): readonly unknown[] {
  return key ? [key.apply(self, args)] : args;
}

/** The object that a call's state belongs to. A call with no `this` has `standIn`. */
export function stateOwner(self: unknown, standIn: object): object {
  return (typeof self === 'object' && self !== null) || typeof self === 'function' ? self : standIn;
}

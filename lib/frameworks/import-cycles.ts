import { BiwrapError } from '../index.js';

const EXPLAINS = Symbol.for('biwrap.explainsImportCycles');

/**
 * Under CommonJS, a decorator whose file is still loading is `undefined`. No code of biwrap's runs then, and
 * reflect-metadata says only "decorator is not a function". So this puts a check in front of `Reflect.decorate`,
 * which changes nothing but the message of a call that was bound to throw.
 */
export function explainImportCycles(): void {
  const { decorate } = Reflect;
  if (EXPLAINS in decorate) return;

  function explaining(
    this: unknown,
    ...args: [decorators: unknown, target: object, key?: PropertyKey]
  ): unknown {
    const [decorators, target, key] = args;
    if (Array.isArray(decorators) && decorators.includes(undefined)) {
      const { name } = typeof target === 'function' ? target : target.constructor;
      throw new BiwrapError(
        'INVALID_CONFIG',
        `a decorator on ${key === undefined ? name : `${name}.${String(key)}`} is undefined, most likely through an import cycle. A file that an aspect imports must not import that aspect's decorator: move the decorated class to a file of its own, or inject the service by a token.`,
      );
    }
    return Reflect.apply(decorate, this, args);
  }
  Reflect.set(Reflect, 'decorate', Object.assign(explaining, { [EXPLAINS]: true }));
}

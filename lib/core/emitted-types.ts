import { chainOf, flavourOf, isFunction, ownValue } from '../checks/values.js';
import { BiwrapError, type Site, type Wrapped } from '../index.js';

/** `Orders.find`, or a function's name. */
export function memberName({ owner, name }: Site): string {
  return owner ? `${owner.name}.${String(name)}` : String(name) || 'anonymous';
}

/** The function as its author wrote it, beneath any wrappers. */
export function originalOf(fn: Wrapped): Wrapped {
  return Reflect.getOwnMetadata('biwrap:original', fn) ?? fn;
}

/** What `emitDecoratorMetadata` says of this very method, which may be inherited. An override has its own types. */
export function emitted(key: string, fn: Wrapped, { owner, name, static: isStatic }: Site): unknown {
  const holders = owner ? chainOf(isStatic ? owner : owner.prototype) : [];
  const holder = holders.find((each) => Reflect.hasOwnMetadata(key, each, name));
  if (!holder) return undefined;
  const method = ownValue(holder, name);
  const isSame = holder === holders[0] || (isFunction(method) && originalOf(method) === originalOf(fn));
  return isSame ? Reflect.getOwnMetadata(key, holder, name) : undefined;
}

export function refuseGenerator(fn: Wrapped, decorator: string, site: Site): void {
  if (flavourOf(originalOf(fn)).includes('Generator')) {
    const problem = 'a generator can be read only once. Return an array.';
    throw new BiwrapError('UNSUPPORTED_SITE', problem, { decorator, site });
  }
}

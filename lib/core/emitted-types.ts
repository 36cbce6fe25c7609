import { chainOf, type Fn, functionKindOf, isFunction, ownValue } from '../checks/values.js';
import { ownMetadata, ownMetadataKeys } from '../platform/metadata.js';
import { originalOf } from './identity.js';
import type { Site } from './site.js';

/**
 * One of the `design:` entries that `emitDecoratorMetadata` writes, for this very method. An inherited method
 * has the entry of the class that declares it. An override never gets its parent's, since its types may
 * differ.
 */
export function emitted(key: string, fn: Fn, { owner, name, static: isStatic }: Site): unknown {
  const holders = owner ? chainOf(isStatic ? owner : (owner.prototype as object)) : [];
  const holder = holders.find((each) => ownMetadataKeys(each, name).includes(key));
  if (!holder) return undefined;
  const method = ownValue(holder, name);
  const isSame = holder === holders[0] || (isFunction(method) && originalOf(method) === originalOf(fn));
  return isSame ? ownMetadata(key, holder, name) : undefined;
}

/** Whether a method is known to return a promise, so that its caller expects a rejection and no throw. */
export const isAsyncMethod = (fn: Fn, site: Site): boolean =>
  functionKindOf(originalOf(fn)) === 'AsyncFunction' || emitted('design:returntype', fn, site) === Promise;

/** Fails a call before its method runs, in the way that its caller expects. */
export function failCall(fn: Fn, site: Site, error: unknown): Promise<never> {
  if (isAsyncMethod(fn, site)) return Promise.reject(error);
  throw error;
}

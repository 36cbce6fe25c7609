import { type Fn, isFunction, ownValue } from '../checks/values.js';
import type { Options } from './config.js';
import type { Definition } from './definition.js';
import { PROMISIFIED, withIdentityOf } from './identity.js';
import type { Site } from './site.js';

/** Returns what to install in place of `fn`. `home` is the object whose field holds it. */
export function wrapFunction(
  definition: Definition,
  fn: Fn,
  options: Options,
  site: Site,
  home: object = site,
): Fn {
  const { key, per, perObject, wrapper } = definition;
  const create = (): Fn => wrapper?.(fn, options, site, home) ?? fn;
  const replacement = per === 'object' ? perObject!.dispatcher(key, site, home, create) : create();
  if (replacement === fn) return fn;

  const installed = withIdentityOf(replacement, fn, site.kind === 'class');
  // A function may have a promise-returning twin, which util.promisify hands out in its place. The twin is
  // wrapped too, or such calls would miss the wrapper.
  const twin: unknown = Reflect.get(fn, PROMISIFIED);
  if (isFunction(twin) && !ownValue(installed, PROMISIFIED)) {
    let wrapped = twin === fn ? installed : undefined;
    Object.defineProperty(installed, PROMISIFIED, {
      configurable: true,
      get: () => (wrapped ??= wrapFunction(definition, twin, options, site, home)),
    });
  }
  return installed;
}

import { type Fn, isFunction, ownValue } from '../checks/values.js';
import type { Options } from './config.js';
import type { Definition } from './definition.js';
import { refusal } from './errors.js';
import { PROMISIFIED, standIn } from './identity.js';
import type { Site } from './site.js';

/** Returns what to install in place of `fn`. `home` is the object whose field holds it. */
export function wrapFunction(
  definition: Definition,
  fn: Fn,
  options: Options,
  site: Site,
  home: object = site,
): Fn {
  const create = (): Fn => runWrapper(definition, fn, options, site);
  const replacement = definition.states?.dispatcher(site, home, create) ?? create();
  if (replacement === fn) return fn;

  const installed = standIn(replacement, fn, site.kind === 'class');
  // util.promisify hands out this twin in place of the function, which would go round the wrapper.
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

function runWrapper(definition: Definition, fn: Fn, options: Options, site: Site): Fn {
  const replacement = definition.wrapper?.(fn, options, site);
  if (replacement === undefined || replacement === fn) return fn;

  const { kind } = site;
  if (isFunction(replacement) && kind !== 'parameter') {
    if (kind !== 'class' || canReplaceClass(replacement, fn)) return replacement;
  }
  const allowed = kind === 'parameter' ? '' : kind === 'class' ? 'a subclass or ' : 'a function or ';
  const problem = `the wrapper must return ${allowed}nothing, not this ${typeof replacement}.`;
  throw refusal('INVALID_WRAPPER', problem, definition, site);
}

/** A Proxy of the class shares its prototype; a subclass inherits from it. */
function canReplaceClass({ prototype }: Fn, original: Fn): boolean {
  return prototype === original.prototype || prototype instanceof original;
}

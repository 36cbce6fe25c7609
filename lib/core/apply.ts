import type { Definition } from './definition.js';
import { refusal } from './errors.js';
import { standIn } from './identity.js';
import { ownUses, storeOptions, storeUse } from './metadata.js';
import { resolveOptions } from './options.js';
import type { Site } from './site.js';
import { FROZEN } from './sites/legacy.js';
import type { Placement, Refuse } from './sites/placement.js';
import { type Fn, isFunction, type Options, ownValue } from './values.js';

/** One use of a decorator: check the site, resolve the options, wrap, and record. */
export function decorate(definition: Definition, given: readonly unknown[], placement: Placement): unknown {
  const { key, on } = definition;
  const { site } = placement;
  const { kind } = site;
  const refuse: Refuse = (problem) => refusal('UNSUPPORTED_SITE', problem, definition, site);
  if (!on.includes(kind)) throw refuse(`it can't go on a ${kind}. Use it on: ${on.join(', ')}.`);
  const options = resolveOptions(definition, given, site);

  const wrapAndStore = (value: unknown): Fn => {
    if (!isFunction(value)) throw refuse('it holds no function to wrap. Use a method.');
    const result =
      kind === 'class' && definition.onClass === 'methods'
        ? wrapMethods(definition, value, options)
        : wrap(definition, value, options, site);
    if (kind !== 'parameter') storeOptions(key, options, result);
    return result;
  };

  // A marker asks nothing of a field's value, so it can stand where no wrapper can.
  const result = definition.wrapper || kind !== 'field' ? placement.replace(wrapAndStore, refuse) : undefined;
  placement.withHolder?.((holder) => storeUse(key, { site, options }, holder), refuse);
  return result;
}

function wrapMethods(definition: Definition, owner: Fn, options: Options): Fn {
  const { key } = definition;
  const prototype: object = owner.prototype;
  const names = new Set(Reflect.ownKeys(prototype));
  names.delete('constructor');
  for (const { site, viaClass } of ownUses(key, prototype)) {
    if (site.kind === 'method' && !site.static && !viaClass) names.delete(site.name);
  }

  const sites: Site[] = [];
  for (const name of names) {
    const { value, writable, configurable } = Object.getOwnPropertyDescriptor(prototype, name)!;
    const site: Site = { kind: 'method', name, static: false, owner };
    if (!isFunction(value)) continue;
    if (definition.wrapper && !writable && !configurable)
      throw refusal('UNSUPPORTED_SITE', FROZEN, definition, site);
    sites.push(site);
  }

  // Every replacement is made before the first is installed, so that a refusal leaves the class as it was.
  sites
    .map((site) => [site, wrap(definition, ownValue(prototype, site.name) as Fn, options, site)] as const)
    .forEach(([site, value]) => {
      Object.defineProperty(prototype, site.name, { value });
      storeOptions(key, options, value);
      storeUse(key, { site, options, viaClass: true }, prototype);
    });
  return owner;
}

function wrap(definition: Definition, fn: Fn, options: Options, site: Site): Fn {
  const replacement = definition.wrapper?.(fn, options, site);
  if (replacement === undefined || replacement === fn) return fn;

  const { kind } = site;
  if (
    isFunction(replacement) &&
    kind !== 'parameter' &&
    (kind !== 'class' || canReplaceClass(replacement, fn))
  ) {
    return standIn(replacement, fn, kind === 'class');
  }
  const allowed = kind === 'parameter' ? '' : kind === 'class' ? 'a subclass or ' : 'a function or ';
  const problem = `the wrapper returned an unusable ${typeof replacement}. Return ${allowed}nothing.`;
  throw refusal('INVALID_WRAPPER', problem, definition, site);
}

/** A Proxy of the class shares its prototype; a subclass inherits from it. */
function canReplaceClass({ prototype }: Fn, original: Fn): boolean {
  return prototype === original.prototype || prototype instanceof original;
}

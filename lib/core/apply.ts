import type { Definition } from './definition.js';
import { refusal } from './errors.js';
import { standIn } from './identity.js';
import { ownUses, storeUse } from './metadata.js';
import { resolveOptions } from './options.js';
import type { Site } from './site.js';
import type { Placement, Refuse } from './sites/placement.js';
import { type Fn, isFunction, type Options } from './values.js';

/** One use of a decorator: check the site, resolve the options, wrap, and record. */
export function decorate(definition: Definition, given: readonly unknown[], placement: Placement): unknown {
  const { key, on } = definition;
  const { site } = placement;
  const { kind } = site;
  const refuse: Refuse = (problem) => refusal('UNSUPPORTED_SITE', problem, definition, site);
  if (!on.includes(kind)) throw refuse(`it can't go on a ${kind}. Use it on: ${on.join(', ')}.`);
  const options = resolveOptions(definition, given, site);

  const wrapAndStore = (value: unknown): Fn => {
    // That is a field with another value, or an instance field, which legacy decorators never get to see.
    if (!isFunction(value)) throw refuse("it can't reach a function here. Use a method.");
    const result =
      kind === 'class' && definition.onClass === 'methods'
        ? wrapMethods(definition, value, options)
        : wrap(definition, value, options, site);
    if (kind !== 'parameter') Reflect.defineMetadata(key, options, result);
    return result;
  };

  // A marker asks nothing of a field's value, so it can stand where no wrapper can.
  const result = definition.wrapper || kind !== 'field' ? placement.replace(wrapAndStore) : undefined;
  placement.withHolder?.((holder) => storeUse(key, { site, options }, holder), refuse);
  return result;
}

function wrapMethods(definition: Definition, owner: Fn, options: Options): Fn {
  const { key } = definition;
  const prototype: object = owner.prototype;
  // The names of the methods that carry this decorator themselves.
  const alreadyCarried = ownUses(key, prototype).map(
    ({ site, viaClass }) => site.kind === 'method' && !site.static && !viaClass && site.name,
  );

  // Every replacement is made before the first is installed, so that a refusal leaves the class as it was.
  const replacements: [Site, Fn][] = [];
  for (const name of Reflect.ownKeys(prototype)) {
    const { value, writable, configurable } = Object.getOwnPropertyDescriptor(prototype, name)!;
    if (!isFunction(value) || name === 'constructor' || alreadyCarried.includes(name)) continue;
    const site: Site = { kind: 'method', name, static: false, owner };
    if (definition.wrapper && !writable && !configurable) {
      throw refusal('UNSUPPORTED_SITE', 'it is frozen. Decorate it first.', definition, site);
    }
    replacements.push([site, wrap(definition, value, options, site)]);
  }
  for (const [site, value] of replacements) {
    Object.defineProperty(prototype, site.name, { value });
    Reflect.defineMetadata(key, options, value);
    storeUse(key, { site, options, viaClass: true }, prototype);
  }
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
  const problem = `the wrapper must return ${allowed}nothing, not this ${typeof replacement}.`;
  throw refusal('INVALID_WRAPPER', problem, definition, site);
}

/** A Proxy of the class shares its prototype; a subclass inherits from it. */
function canReplaceClass({ prototype }: Fn, original: Fn): boolean {
  return prototype === original.prototype || prototype instanceof original;
}

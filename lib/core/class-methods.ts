import {
  chainOf,
  functionKindOf,
  type Fn,
  isEqual,
  isFunction,
  type Key,
  looksLikeWrapper,
} from '../checks/values.js';
import { ownMetadata } from '../platform/metadata.js';
import type { Options } from './config.js';
import type { Definition } from './definition.js';
import { refusal } from './errors.js';
import { forwarderTo } from './identity.js';
import { bindingProblem, isMethodAccessor, methodIn, replaceMethod } from './protocols/method-accessor.js';
import {
  firstList,
  holdersOf,
  isSkipped,
  isWritten,
  markBorrowed,
  prototypeFor,
  recordedUses,
  recordOnFunction,
  recordOnMember,
  type Use,
  usesOnMember,
} from './records/uses.js';
import type { Site } from './site.js';
import { wrapFunction } from './wrap-function.js';

interface Method {
  readonly site: Site;
  readonly descriptor: PropertyDescriptor;
  /** The prototypes from the class's own up to `declarer`. */
  readonly holders: readonly object[];
  readonly declarer: object;
}

/** Applies a decorator that stands on a class to the methods that the class stands for. */
export function decorateMethods(definition: Definition, options: Options, classSite: Site): Fn {
  const { key, wrapper, partsFor, methods: filter } = definition;
  const owner = classSite.owner as Fn;
  const prototype = prototypeFor(owner);
  const methods = methodsOf(owner, definition);
  const chosen = methods.filter((method) => isChosen(definition, method));

  // Every replacement is made before the first is installed, so that a refusal leaves the class as it was.
  const installs = new Map(
    chosen
      .filter((method) => !hasUseAlready(key, options, method))
      .map((method) => [method, prepare(definition, options, method)]),
  );
  // Nest matches routes in the order of a prototype's keys, a class's own before its inherited ones. Decorating an
  // inherited method makes it an own key, which would move it ahead of the inherited methods before it. So every method
  // up to the last one that changes is put on the prototype, in order.
  const lastChanged = methods.map((method) => installs.has(method)).lastIndexOf(true);
  for (const method of methods.slice(0, lastChanged + 1)) {
    const { site, descriptor, declarer } = method;
    const isInherited = !Object.hasOwn(prototype, site.name);
    const install = installs.get(method);
    if (install) install();
    // The subclass gets a copy, since other decorators write to a class's own functions and the base must not change.
    else if (isInherited) replaceMethod(descriptor, declarer, site.name, forwarderTo);
    Object.defineProperty(prototype, site.name, descriptor);
    if (isInherited) markBorrowed(site, prototype);
  }

  // A plain marker speaks for the whole class, so that a guard can't miss it on an inherited route.
  const only = wrapper || partsFor || filter ? chosen.map(({ site }) => site.name) : undefined;
  recordOnFunction({ key, site: classSite, options, only, choice: definition }, owner);
  return owner;
}

function methodsOf(owner: Fn, { inherited }: Definition): Method[] {
  const prototype = prototypeFor(owner);
  // Object.prototype is told by a key, so that another realm's counts.
  const searched = inherited
    ? chainOf(prototype).filter((holder) => !Object.hasOwn(holder, 'isPrototypeOf'))
    : [prototype];

  return [...new Set(searched.flatMap(Reflect.ownKeys))].flatMap((name) => {
    const holders = holdersOf(prototype, name);
    const declarer = holders.at(-1)!;
    const nearest = holders.find((holder) => Object.hasOwn(holder, name))!;
    const descriptor = Object.getOwnPropertyDescriptor(nearest, name)!;
    const isMethod = isFunction(descriptor.value) || isMethodAccessor(declarer, name, descriptor);
    if (!isMethod || name === 'constructor' || !searched.includes(declarer)) return [];
    if (nearest !== prototype) descriptor.configurable = true;
    return { site: { kind: 'method', name, static: false, owner }, descriptor, holders, declarer };
  });
}

function isChosen(
  { key, wrapper, methods }: Definition,
  { site, descriptor, holders, declarer }: Method,
): boolean {
  // Another library's wrapper may hide the skipped method that it calls, which `Retry` would then repeat. A marker
  // makes no such guess: its skip is lost with the metadata, as Nest's own is, which opens a route in a `@Public` class.
  if (isSkipped(key, holders, site.name, false, wrapper && looksLikeWrapper)) return false;
  return !methods || isPickedBy(methods, methodIn(descriptor, declarer, site.name), site, declarer);
}

/** What the config's `methods` says of one method. */
export function isPickedBy(
  methods: NonNullable<Definition['methods']>,
  fn: Fn,
  site: Site,
  declarer: object,
): boolean {
  if (methods !== 'async') return !!methods(fn, site);
  return (
    functionKindOf(fn) === 'AsyncFunction' ||
    ownMetadata('design:returntype', declarer, site.name) === Promise
  );
}

function usesOf(key: Key, { site, holders }: Method): readonly Use[] {
  return firstList(holders, (holder) => usesOnMember(key, holder, site.name));
}

/**
 * A method's own use wins, and an ancestor class's equal one is not repeated. An earlier use on this very class
 * doesn't count: twice on a class wraps twice, as it does on a method.
 */
function hasUseAlready(key: Key, options: Options, method: Method): boolean {
  const uses = usesOf(key, method);
  const top = uses.at(-1);
  const isAncestors = method.holders.length > 1 && top?.site.owner !== method.site.owner;
  return uses.some(isWritten) || (isAncestors && isEqual(top?.options, options));
}

/** Changes the method's `descriptor`, which is a copy, and returns the steps that can't be undone. */
function prepare(definition: Definition, options: Options, method: Method): () => void {
  const { key, wrapper, partsFor } = definition;
  const { site, descriptor, declarer } = method;
  const prototype = prototypeFor(site.owner!);
  const isFrozen = Object.hasOwn(prototype, site.name)
    ? (wrapper || partsFor || descriptor.get) && !descriptor.writable && !descriptor.configurable
    : !Object.isExtensible(prototype);
  const obstacle = isFrozen
    ? 'it is frozen. Decorate it first.'
    : wrapper && bindingProblem(descriptor, declarer, site.name);
  if (obstacle) throw refusal('UNSUPPORTED_SITE', obstacle, definition, site);

  const inheritedUses = usesOf(key, method).filter((use) => !recordedUses(key, prototype).includes(use));
  const parts = partsFor?.(options, site);
  // Metadata is put on the function itself, and a base class's must stay as it is.
  const replacement = replaceMethod(descriptor, declarer, site.name, (fn) =>
    wrapFunction(definition, declarer === prototype ? fn : forwarderTo(fn), options, site),
  );
  return () => {
    const use = { key, site, options, viaClass: true };
    if (parts) parts('legacy', [prototype, site.name, descriptor], (fn) => recordOnFunction(use, fn));
    else recordOnFunction(use, replacement);
    // The ancestors' uses still run beneath this one, so the subclass lists them too.
    for (const each of [...inheritedUses, use]) recordOnMember(each, prototype);
  };
}

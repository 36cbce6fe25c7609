import {
  chainBelowObject,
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

/**
 * Applies a decorator that is written on a class to the class's instance methods, less those that have
 * `@D.skip` or that the config's `methods` leaves out.
 */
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
  // Nest matches routes in the order of a prototype's keys, a class's own before its inherited ones.
  // Decorating an inherited method makes it an own key, which would move it ahead of the inherited methods
  // before it. So every method up to the last one that changes is put on the prototype, in order.
  const lastChanged = methods.map((method) => installs.has(method)).lastIndexOf(true);
  for (const method of methods.slice(0, lastChanged + 1)) {
    const { site, descriptor, declarer } = method;
    const isInherited = !Object.hasOwn(prototype, site.name);
    const install = installs.get(method);
    if (install) install();
    // The subclass gets a copy, since other decorators write to a class's own functions and the base must not
    // change.
    else if (isInherited) replaceMethod(descriptor, declarer, site.name, forwarderTo);
    Object.defineProperty(prototype, site.name, descriptor);
    if (isInherited) markBorrowed(site, prototype);
  }

  // `only` lists the methods that the use applies to. A marker with no `methods` gets no list, and so applies
  // to every member. A list would omit the inherited methods, and a guard would then miss the marker on an
  // inherited route.
  const only = wrapper || partsFor || filter ? chosen.map(({ site }) => site.name) : undefined;
  recordOnFunction({ key, site: classSite, options, only, choice: definition }, owner);
  return owner;
}

/** A class's instance methods: its own, and then the inherited ones if the config asks for them. */
function methodsOf(owner: Fn, { inherited }: Definition): Method[] {
  const prototype = prototypeFor(owner);
  const searched = inherited ? chainBelowObject(prototype) : [prototype];

  return [...new Set(searched.flatMap(Reflect.ownKeys))].flatMap((name) => {
    const holders = holdersOf(prototype, name);
    const declarer = holders.at(-1)!;
    const nearest = holders.find((holder) => Object.hasOwn(holder, name))!;
    const descriptor = Object.getOwnPropertyDescriptor(nearest, name)!;
    const isMethod = isFunction(descriptor.value) || isMethodAccessor(declarer, name, descriptor);
    if (!isMethod || name === 'constructor' || !searched.includes(declarer)) return [];
    // The subclass's copy must be open to later decorators, even if the base class is frozen.
    if (nearest !== prototype) descriptor.configurable = true;
    return { site: { kind: 'method', name, static: false, owner }, descriptor, holders, declarer };
  });
}

function isChosen(
  { key, wrapper, methods }: Definition,
  { site, descriptor, holders, declarer }: Method,
): boolean {
  // A method with `@D.skip` may since have been wrapped by another library, which drops the skip with the
  // metadata. A decorator such as `Retry` then guesses: if the method is now written with `function`, as
  // wrappers are, it keeps the skip, or the skipped method would be retried. A marker doesn't guess. It loses
  // the skip, as Nest's own metadata would be lost.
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
 * Whether a class's use must leave this method alone. That is so if the decorator is written on the method
 * itself, or if the method's topmost use comes from an ancestor class and has equal options. An earlier use
 * on this very class doesn't count: a decorator that is written twice on a class wraps twice, as it does on a
 * method.
 */
function hasUseAlready(key: Key, options: Options, method: Method): boolean {
  const uses = usesOf(key, method);
  const top = uses.at(-1);
  const isAncestors = method.holders.length > 1 && top?.site.owner !== method.site.owner;
  return uses.some(isWritten) || (isAncestors && isEqual(top?.options, options));
}

/**
 * Does all that can fail in decorating one method, and changes only the method's `descriptor`, which is a
 * copy. The function that it returns does the rest, which can't be undone.
 */
function prepare(definition: Definition, options: Options, method: Method): () => void {
  const { key, wrapper, partsFor } = definition;
  const { site, descriptor, declarer } = method;
  const prototype = prototypeFor(site.owner!);
  // An own method must be replaceable, unless the decorator only records. An inherited one is added to the
  // prototype.
  const isFrozen = Object.hasOwn(prototype, site.name)
    ? (wrapper || partsFor || descriptor.get) && !descriptor.writable && !descriptor.configurable
    : !Object.isExtensible(prototype);
  const obstacle = isFrozen
    ? 'it is frozen. Decorate it first.'
    : wrapper && bindingProblem(descriptor, declarer, site.name);
  if (obstacle) throw refusal('UNSUPPORTED_SITE', obstacle, definition, site);

  const inheritedUses = usesOf(key, method).filter((use) => !recordedUses(key, prototype).includes(use));
  // Only a decorator from `compose` has parts. They are applied as if each were written on the method.
  const parts = partsFor?.(options, site);
  // A marker writes its metadata on the function itself. An inherited method is therefore copied first, so
  // that the base class stays as it is.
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

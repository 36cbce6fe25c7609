import { chainOf, type Fn, isKey, type Key } from '../checks/values.js';
import { isPickedBy } from '../core/class-methods.js';
import { BiwrapError } from '../core/errors.js';
import { cacheAnswers } from '../core/records/cache-answers.js';
import { type MemberView, viewOf } from '../core/records/member-view.js';
import { checkPolyfill } from '../core/records/polyfill.js';
import {
  cameThroughClass,
  holdersOf,
  methodAmong,
  prototypeFor,
  type Use,
  usesOnFunction,
} from '../core/records/uses.js';
import type { Class } from '../core/site.js';
import { getOrCreate } from '../platform/get-or-create.js';
import { inheritedMetadata } from '../platform/metadata.js';

/**
 * The options that a guard must go by: the topmost use that is written on the handler, else the nearest
 * class's. That is what Nest's `getAllAndOverride` gives, but typed, and `@D.skip` and `methods` count.
 *
 * @example
 * ```ts
 * const Role = marker({ defaults: { role: 'admin' }, positional: ['role'] });
 *
 * // `context` is the ExecutionContext that Nest gives a guard.
 * const allows = (context: { getClass(): Function; getHandler(): Function }, role: string) => {
 *   const needed = optionsFor(Role, context);
 *   return !needed || needed.role === role;
 * };
 * ```
 */
export function optionsFor<Options>(
  decorator: {
    readonly KEY: string | symbol;
    readonly allOptionsOf: (classOrInstance: unknown) => Options[];
  },
  context: { getHandler(): Class; getClass(): Class },
): Options | undefined {
  checkPolyfill();
  const key = decorator?.KEY;
  // Finding nothing would open the route.
  if (!isKey(key)) throw new BiwrapError('INVALID_CONFIG', 'optionsFor takes a decorator that has a KEY.');

  const handler = context.getHandler() as Fn;
  const onHandler = inheritedMetadata<Options>(key, handler);
  if (isOwn(onHandler, handler)) return onHandler;

  const ofClass = optionsOfClass(key, context.getClass(), handler) as Options | undefined;
  // If the controller has no options, the handler may still have some through a mixin's class, which is no
  // ancestor.
  return ofClass === undefined ? onHandler : ofClass;
}

const isOwn = (options: unknown, fn: Fn): boolean => options !== undefined && !cameThroughClass(options, fn);

/** What biwrap's own records say of one route. */
interface Route {
  readonly skipped: boolean;
  /** The topmost use on the nearest class that has one. */
  readonly top: Use | undefined;
  /** The first use, from that one on, whose `methods` doesn't leave the route out. */
  readonly covering: Use | undefined;
}

type RouteReader = (controller: object, handler: Fn) => Route;

const routeReaders = new Map<Key, RouteReader>();

const routeReaderFor = (key: Key): RouteReader =>
  getOrCreate(routeReaders, key, () =>
    cacheAnswers((controller, handler) => routeOf(key, controller as Class, handler)),
  );

function optionsOfClass(key: Key, controller: Class, handler: Fn): unknown {
  const stored = inheritedMetadata(key, controller);
  if (stored === undefined) return undefined;
  const { skipped, top, covering } = routeReaderFor(key)(controller, handler);
  if (skipped) return undefined;
  // If the stored value is not that of biwrap's topmost use, a hand-written decorator with the same key wrote
  // it, and it holds as it is.
  return top?.options === stored ? covering?.options : stored;
}

function routeOf(key: Key, controller: Class, handler: Fn): Route {
  const view = viewOf(key, controller, handler);
  const uses = chainOf(controller).flatMap((each) => usesOnFunction(key, each).reverse());
  return {
    skipped: view.skipped,
    top: uses[0],
    covering: uses.find((use) => covers(use, view, controller)),
  };
}

/**
 * Whether a class's use applies to a route. Only its `methods` can leave a route out. That filter is asked
 * about the class's own function, since a bound or traced copy may lack what it looks for. A handler that
 * can't be identified is covered, so that a guard stays shut.
 */
function covers({ key, site, only, choice }: Use, { name }: MemberView, owner: Class): boolean {
  if (!choice?.methods || name === undefined) return true;
  const holders = holdersOf(prototypeFor(owner), name);
  const method = methodAmong(holders, name);
  // If the method has a use of its own, the handler is a bound copy that has lost it. The route must not end
  // up with no rule, so the class's applies.
  if (!method || isOwn(inheritedMetadata(key, method), method)) return true;
  const declarer = holders.at(-1)!;
  // The list that the class made at decoration holds, but not for a subclass's override, which was not there
  // yet.
  if (only?.includes(name) && !(declarer instanceof site.owner!)) return true;
  return isPickedBy(choice.methods, method, { kind: 'method', name, static: false, owner }, declarer);
}

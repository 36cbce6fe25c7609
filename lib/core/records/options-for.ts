import { chainOf, type Fn, isKey, type Key } from '../../checks/values.js';
import { passes } from '../class-methods.js';
import { BiwrapError } from '../errors.js';
import type { Class } from '../site.js';
import { type MemberView, viewOf } from './member-view.js';
import { checkPolyfill } from './polyfill.js';
import { type Use, usesOnFunction } from './uses.js';

/**
 * The options that a guard must go by: the topmost use on the handler's function, else its class's. That is what
 * Nest's `getAllAndOverride` gives, but typed, and `@D.skip` and `methods` count.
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
  const own: Options | undefined = Reflect.getMetadata(key, handler);
  return own === undefined ? (optionsOfClass(key, context.getClass(), handler) as Options | undefined) : own;
}

function optionsOfClass(key: Key, controller: Class, handler: Fn): unknown {
  for (const each of chainOf(controller)) {
    const stored: unknown = Reflect.getOwnMetadata(key, each);
    if (stored === undefined) continue;
    const view = viewOf(key, controller, handler);
    if (view.skipped) break;

    const uses = usesOnFunction(key, each).reverse();
    // A hand-written decorator may share the key.
    if (uses[0]?.options !== stored) return stored;
    const use = uses.find((use) => covers(use, view, handler, controller));
    if (use) return use.options;
  }
  return undefined;
}

/** Only `methods` can exempt a handler. It is asked about those that the class didn't have, such as a subclass's. */
function covers({ site, only, choice }: Use, view: MemberView, handler: Fn, owner: Class): boolean {
  if (!choice?.methods) return true;
  const { name = handler.name, declarer = owner.prototype } = view;
  if (only?.includes(name) && !(view.declarer instanceof site.owner!)) return true;
  return passes(choice.methods, handler, { kind: 'method', name, static: false, owner }, declarer);
}

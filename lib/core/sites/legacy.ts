import type { Site, SiteKind } from '../site.js';
import { type Fn, isFunction, isPrototype, ownValue } from '../values.js';
import type { Placement } from './placement.js';

/** Babel describes a field by the function that makes its first value. */
interface LegacyDescriptor extends PropertyDescriptor {
  initializer?: Fn | null;
}

export type LegacyArguments = [holder: object, key?: PropertyKey, third?: LegacyDescriptor | number];

/** Adapts a call under `experimentalDecorators`, or one made by hand in the same shape. */
export function legacyPlacement(...[holder, key, third]: LegacyArguments): Placement {
  const name = typeof key === 'number' ? String(key) : (key ?? 'constructor');
  const owner = isFunction(holder) ? holder : isPrototype(holder) ? holder.constructor : undefined;
  const isStatic = holder === owner && key !== undefined;
  const withHolder: Placement['withHolder'] = (action) => action(holder);
  const siteOf = (kind: SiteKind): Site => ({ kind, name, static: isStatic, owner });

  if (typeof third === 'number') {
    return {
      site: { ...siteOf('parameter'), index: third },
      withHolder,
      replace: (wrap) => void wrap(key === undefined ? holder : ownValue(holder, name)),
    };
  }

  // No descriptor comes with a field, nor with a call by hand; then the member is ours to redefine.
  const descriptor: LegacyDescriptor | undefined = third ?? Object.getOwnPropertyDescriptor(holder, name);
  const isMethod = isFunction(descriptor?.value) && (third || !isStatic);
  const kind = descriptor?.get ? 'getter' : descriptor?.set ? 'setter' : isMethod ? 'method' : 'field';
  return {
    site: siteOf(kind),
    withHolder,
    replace(wrap, refuse) {
      if (!descriptor && !isStatic) throw refuse("it can't reach an instance field. Use a method.");
      const initializer = descriptor?.initializer;
      if (initializer) {
        descriptor.initializer = function () {
          return wrap(initializer.call(this));
        };
      } else {
        // Changed in place, because Nest 11's applyDecorators drops what a decorator returns.
        const slot = kind === 'getter' ? 'get' : kind === 'setter' ? 'set' : 'value';
        const replacement = wrap(descriptor?.[slot]);
        descriptor![slot] = replacement;
        if (!third && !Reflect.defineProperty(holder, name, descriptor!)) throw refuse(FROZEN);
      }
      return third;
    },
  };
}

export const FROZEN = 'it is frozen. Decorate it first.';

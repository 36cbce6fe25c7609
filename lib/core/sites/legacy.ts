import type { SiteDraft } from '../site.js';
import { type Fn, isFunction, isPrototype, ownValue } from '../values.js';
import type { Placement } from './placement.js';

/** Babel describes a field by the function that makes its first value. */
interface LegacyDescriptor extends PropertyDescriptor {
  initializer?: Fn | null;
}

/** Adapts a call under `experimentalDecorators`, or one made by hand in the same shape. */
export function legacyPlacement(
  holder: object,
  key?: PropertyKey,
  third?: LegacyDescriptor | number,
): Placement {
  const name = typeof key === 'number' ? String(key) : (key ?? 'constructor');
  const owner = isFunction(holder) ? holder : isPrototype(holder) ? holder.constructor : undefined;
  const site: SiteDraft = { kind: 'parameter', name, static: holder === owner && key !== undefined, owner };
  const withHolder: Placement['withHolder'] = (action) => action(holder);

  if (typeof third === 'number') {
    site.index = third;
    return {
      site,
      withHolder,
      replace: (wrap) => void wrap(key === undefined ? holder : ownValue(holder, name)),
    };
  }

  // No descriptor comes with a field, nor with a call by hand; then the member is ours to redefine.
  const descriptor: LegacyDescriptor = third ?? Object.getOwnPropertyDescriptor(holder, name) ?? {};
  const { get, set, value, initializer } = descriptor;
  const isMethod = isFunction(value) && (third || !site.static);
  site.kind = get ? 'getter' : set ? 'setter' : isMethod ? 'method' : 'field';
  return {
    site,
    withHolder,
    replace(wrap) {
      // Changed in place, because Nest 11's applyDecorators drops what a decorator returns.
      if (initializer) {
        descriptor.initializer = function () {
          return wrap(initializer.call(this));
        };
      } else {
        descriptor[get ? 'get' : set ? 'set' : 'value'] = wrap(get ?? set ?? value);
      }
      if (!third) Object.defineProperty(holder, name, descriptor);
      return third;
    },
  };
}

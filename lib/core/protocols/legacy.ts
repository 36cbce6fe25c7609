import { type Fn, isFunction, isPrototype, ownValue } from '../../checks/values.js';
import type { SiteDraft } from '../site.js';
import { bindingProblem, isMethodAccessor, replaceMethod } from './method-accessor.js';
import { halvesOf, type PairChoice, type Placement, wrapHalves } from './placement.js';

/** Babel describes a field by the function that makes its first value. */
export interface LegacyDescriptor extends PropertyDescriptor {
  initializer?: Fn | null;
}

export type LegacyCall = readonly [holder: object, key?: PropertyKey, third?: LegacyDescriptor | number];

/** Adapts a call under `experimentalDecorators`, or one made by hand in the same shape. */
export function legacyPlacement([holder, key, third]: LegacyCall, choice: PairChoice): Placement {
  const name = typeof key === 'number' ? String(key) : (key ?? 'constructor');
  const owner = isFunction(holder) ? holder : isPrototype(holder) ? holder.constructor : undefined;
  const site: SiteDraft = { kind: 'parameter', name, static: holder === owner && key !== undefined, owner };
  const withHolder: Placement['withHolder'] = (action) => action(holder);

  if (typeof third === 'number') {
    site.index = third;
    return {
      sites: [site],
      withHolder,
      replace: (wrap) => void wrap(key === undefined ? holder : ownValue(holder, name), site),
    };
  }

  // The compiler passes no descriptor for a field, and a call by hand may pass none. The member's own is read
  // then, and has to be written back at the end.
  const descriptor: LegacyDescriptor = third ?? Object.getOwnPropertyDescriptor(holder, name) ?? {};
  const { get, set, initializer } = descriptor;
  const value: unknown = descriptor.value;
  const isMethod = isFunction(value) ? third || !site.static : isMethodAccessor(holder, name, descriptor);
  site.kind = isMethod ? 'method' : get ? 'getter' : set ? 'setter' : 'field';
  const sites: Placement['sites'] = get && set && !isMethod ? halvesOf(site, choice) : [site];
  return {
    sites,
    withHolder,
    wrappingProblem: () => (isMethod ? bindingProblem(descriptor, holder, name) : undefined),
    replace(wrap) {
      // The descriptor is changed in place, because Nest 11's applyDecorators drops what a decorator returns.
      if (isMethod) {
        replaceMethod(descriptor, holder, name, (method) => wrap(method, site));
      } else if (get || set) {
        Object.assign(descriptor, wrapHalves(descriptor, sites, wrap));
      } else if (initializer) {
        descriptor.initializer = function () {
          return wrap(initializer.call(this), site, this as object);
        };
      } else {
        descriptor.value = wrap(value, site, holder);
      }
      if (!third) Object.defineProperty(holder, name, descriptor);
      return third;
    },
  };
}

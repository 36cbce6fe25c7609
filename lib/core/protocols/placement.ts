import type { Fn } from '../../checks/values.js';
import type { Definition } from '../definition.js';
import type { BiwrapError } from '../errors.js';
import type { Site } from '../site.js';

export type Refuse = (problem: string) => BiwrapError;

/** Gives what goes in place of a site's value. `home` is the object whose field it is. */
export type Wrap = (value: unknown, site: Site, home?: object) => Fn;

/**
 * The thing being decorated, as a call offers it. Each decorator protocol has an adapter that makes these.
 */
export interface Placement {
  /** One, or the two halves of a pair. */
  readonly sites: readonly [Site, ...Site[]];
  /** Says why a wrapper would not run here, if the protocol knows a reason. */
  wrappingProblem?(): string | undefined;
  /**
   * Puts `wrap(value)` in place of each value, now or when it is made, and returns what the caller expects.
   */
  replace(wrap: Wrap): unknown;
  /** Hands over a member's prototype, or class if it is static, as soon as the protocol tells it. */
  withHolder?(action: (holder: object) => void, refuse: Refuse): void;
}

export type PairChoice = Pick<Definition, 'pair' | 'on'>;

/** The sites to decorate where a call offers both a getter and a setter. */
export function halvesOf(site: Site, { pair, on }: PairChoice): Placement['sites'] {
  const getter: Site = { ...site, kind: 'getter' };
  const setter: Site = { ...site, kind: 'setter' };
  if (pair === 'both') return [getter, setter];
  const takesSetter = pair ? pair === 'setter' : on.includes('setter') && !on.includes('getter');
  return [takesSetter ? setter : getter];
}

/** The wrapped `get`, `set` or both. */
export function wrapHalves(pair: PropertyDescriptor, sites: readonly Site[], wrap: Wrap): PropertyDescriptor {
  const wrapped: PropertyDescriptor = {};
  for (const site of sites) {
    if (site.kind === 'getter') wrapped.get = wrap(pair.get, site);
    else wrapped.set = wrap(pair.set, site);
  }
  return wrapped;
}

import { FUNCTION, type Rules } from '../../checks/rules.js';
import type { CheckedConfig } from '../../core/config.js';
import type { Maker, Site, Wrapped } from '../../lite.js';
import { wrapperFor } from '../../makers/per-call.js';
import { stock } from '../../makers/stock.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { optionsReader, type WithFrom } from './from.js';
import { routeEachCall } from './route-each-call.js';

type Wrapper<Options> = (fn: Wrapped, options: Options, site: Site, home?: object) => Wrapped;

/** Gives `from` to a wrapper that keeps no state, by making it anew with each object's numbers. */
export function withFrom<Options extends WithFrom>(
  decorator: string,
  numbers: Rules,
  wrapper: Wrapper<Options>,
): Wrapper<Options> {
  return (fn, options, site, home) => {
    if (!options.from) return wrapper(fn, options, site);
    const optionsOf = optionsReader(options, numbers, { decorator, site }, home);
    const made = new WeakMap<Options, Wrapped>();
    return routeEachCall(fn, site, (self) => {
      const own = optionsOf(self);
      return getOrCreate(made, own, () => wrapper(fn, own, site));
    });
  };
}

interface Declaration {
  /** The rules of the options that `from` may give. */
  readonly numbers: Rules;
  /** The rules of the other options. */
  readonly others?: Rules;
  /** Sees each function that the decorator wraps. */
  readonly review?: (decorator: string, fn: Wrapped, site: Site) => void;
}

/**
 * Gives the maker for one of biwrap's own decorators that is written as an advice. It is `around`, with
 * `from`.
 */
export const stockAround =
  ({ numbers, others, review }: Declaration): Maker<'around'> =>
  (advice: unknown, config?: unknown) => {
    const { name } = config as CheckedConfig;
    const wrapper = withFrom(name, numbers, wrapperFor(advice) as Wrapper<WithFrom>);
    const reviewAndWrap: Wrapper<WithFrom> = (fn, options, site, home) => {
      review?.(name, fn, site);
      return wrapper(fn, options, site, home);
    };
    return stock({ ...numbers, ...others, from: FUNCTION })(reviewAndWrap as never, config as never) as never;
  };

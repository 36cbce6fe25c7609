import { brokenRule, type Rules } from '../checks/rules.js';
import type { CheckedConfig, Options } from '../core/config.js';
import { createDecorator } from '../core/create-decorator.js';
import { define, type RawWrapper } from '../core/definition.js';
import { PER_OBJECT } from '../core/per-object.js';
import { sharedByBuilds } from '../platform/shared.js';
import type { Maker } from './maker.js';
import { selfWarningFor } from './self-warning.js';

/**
 * Gives the maker for one of biwrap's own decorators, whose options must keep `rules`. The config's
 * `validate` runs after them, for what concerns two options. The maker is `biwrap` in all else, except that
 * the decorator's users can't change its config, so no message tells them to.
 */
export const stock =
  (rules: Rules): Maker<'biwrap'> =>
  (wrapper: unknown, given?: unknown) => {
    const config = given as CheckedConfig;
    // With one key, each build's `skip`, readers and controls find the uses of the others.
    const key = config.key ?? sharedByBuilds(`key of ${config.name}`, () => Symbol(config.name));
    const validate = (options: Options): void => {
      const problem = brokenRule(rules, options);
      if (problem) throw new TypeError(problem);
      config.validate?.(options);
    };
    return createDecorator(
      define(
        { ...config, key, validate },
        {
          wrapper: wrapper as RawWrapper,
          perObject: PER_OBJECT,
          isStock: true,
          review: selfWarningFor(rules),
        },
      ),
    );
  };

// This must come from the entry point. Otherwise the bundled declarations would hold a second copy of
// `Decorator`, which `Extended` doesn't match.
import type { Decorator } from '../../lite.js';

/**
 * A decorator with the members in `More` added. Unlike an intersection it is still a `Decorator`, which
 * users' declarations can name. `ReadBack` is the type of the options that `optionsOf` and the other readers
 * give, where that differs from the type that a use takes.
 */
export type Extended<Base, More, ReadBack = never> =
  Base extends Decorator<
    infer Options,
    infer Required,
    infer Positional,
    infer Leading,
    infer R,
    infer Naming,
    infer Extra
  >
    ? Decorator<
        [ReadBack] extends [never] ? Options : ReadBack,
        Required,
        Positional,
        Leading,
        R,
        Naming,
        Extra & More,
        Options
      >
    : never;

/** Adds members, such as `Memoize.clear`, to a ready-made decorator. */
export function extended<Base extends object, More extends object, ReadBack = never>(
  decorator: Base,
  more: More,
): Extended<Base, More, ReadBack> {
  return Object.assign(decorator, more) as never;
}

// From the entry point, or the bundled declarations get a second `Decorator` that `Extended` doesn't match.
import type { Decorator } from '../../lite.js';

/**
 * A decorator with more members. Unlike an intersection it is still a `Decorator`, which users' declarations can name.
 * `ReadBack` is the type of the options that its readers give, if that is not the type that it takes.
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

export function extended<Base extends object, More extends object, ReadBack = never>(
  decorator: Base,
  more: More,
): Extended<Base, More, ReadBack> {
  return Object.assign(decorator, more) as never;
}

// From the entry point, or the bundled declarations get a second `Decorator` that `Extended` doesn't match.
import type { Decorator } from '../lite.js';

/** A decorator with more members. Unlike an intersection it is still a `Decorator`, which users' declarations can name. */
export type Extended<Base, More> =
  Base extends Decorator<
    infer Options,
    infer Required,
    infer Positional,
    infer Leading,
    infer R,
    infer Naming,
    infer Extra
  >
    ? Decorator<Options, Required, Positional, Leading, R, Naming, Extra & More>
    : never;

export function extended<Base extends object, More extends object>(
  decorator: Base,
  more: More,
): Extended<Base, More> {
  return Object.assign(decorator, more) as never;
}

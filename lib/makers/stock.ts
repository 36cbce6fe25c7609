import type { CheckedConfig } from '../core/config.js';
import { createDecorator } from '../core/create-decorator.js';
import { define, type RawWrapper } from '../core/definition.js';
import { PER_OBJECT } from '../core/per-object.js';
// From the entry point, or the bundled declarations get a second `Decorator` that `Extended` doesn't match.
import type { Decorator } from '../lite.js';
import type { Maker } from './maker.js';
import { wrapperFor } from './per-call.js';

/** `biwrap`, for biwrap's own decorators: their users can't change the config, so no message tells them to. */
export const stock: Maker<'biwrap'> = (wrapper: unknown, config?: unknown) =>
  createDecorator(
    define(config as CheckedConfig, { wrapper: wrapper as RawWrapper, perObject: PER_OBJECT, isStock: true }),
  );

/** `around`, in the same way. */
export const stockAround: Maker<'around'> = (advice: unknown, config?: unknown) =>
  stock(wrapperFor(advice) as never, config as never) as never;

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

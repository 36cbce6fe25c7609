import { decorate } from './apply.js';
import type { Definition } from './definition.js';
import { withOptionalParentheses } from './dispatch.js';
import { membersOf, optionsOf } from './metadata.js';
import { mergeOptions } from './options.js';
import { placementOf } from './sites/adapters.js';

/** Turns a definition into the decorator that users see. The makers give it its type. */
export function createDecorator(definition: Definition): never {
  const { key } = definition;
  const decorator = withOptionalParentheses(definition, (given, form, args) =>
    decorate(definition, given, placementOf(form, args)),
  );
  return Object.assign(decorator, {
    KEY: key,
    optionsOf: (target: object, member?: string | symbol) => optionsOf(key, target, member),
    membersOf: (target: object) => membersOf(key, target),
    with: (...given: unknown[]) =>
      createDecorator({ ...definition, defaults: mergeOptions(definition, given) }),
  }) as never;
}

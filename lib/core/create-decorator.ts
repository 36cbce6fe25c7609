import { type Fn, type Key, propertyOf } from '../checks/values.js';
import { ADJUSTMENTS, readByRules } from './config.js';
import { decorateSite } from './decorate-site.js';
import { consistent, define, type Definition } from './definition.js';
import { refusal } from './errors.js';
import { withOptionalParentheses } from './optional-parentheses.js';
import { mergeOptions } from './options.js';
import { allOptionsReader, membersOf, optionsOf } from './records/read-back.js';
import { SKIP } from './records/uses.js';

/** Turns a definition into the decorator that users see. The makers give it its type. */
export function createDecorator(definition: Definition): never {
  const { name, key } = definition;
  const decorator = callable(definition);
  return Object.assign(decorator, {
    KEY: key,
    skip: callable(define({ name: `${name}.skip`, key: SKIP, defaults: { key }, on: ['method'] })),
    optionsOf: (target: unknown, member?: Key) => optionsOf(key, target, member),
    allOptionsOf: allOptionsReader(key),
    membersOf: (target: unknown) => membersOf(key, target),
    stateOf: (object: object, member?: Key) => stateOf(definition, object, member),
    with(options: unknown = {}, config?: unknown) {
      const preset: Fn = createDecorator(
        consistent({
          ...definition,
          ...readByRules(decorator, config, ADJUSTMENTS),
          defaults: mergeOptions({ ...definition, named: true }, [options]),
        }),
      );
      // It keeps what the author added to the decorator, such as `Memoize.clear`.
      Object.assign(preset, { ...decorator, ...preset });
      // A ready-made decorator is its own `typed`, and the copy would lose the preset's options.
      if (propertyOf(decorator, 'typed') === decorator) Object.assign(preset, { typed: preset });
      return preset;
    },
  }) as never;
}

function callable(definition: Definition): Fn {
  return withOptionalParentheses(definition, (given, form, args) =>
    decorateSite(definition, given, form, args),
  );
}

function stateOf(definition: Definition, object: object, member?: Key): unknown {
  if (definition.per === 'object') return definition.perObject!.stateOf(definition, object, member);
  throw refusal('INVALID_CONFIG', "stateOf needs per: 'object'.", definition);
}

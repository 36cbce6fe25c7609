import { type Fn, isFunction } from '../checks/values.js';
import { readConfig } from '../core/config.js';
import { createDecorator } from '../core/create-decorator.js';
import { define, type RawWrapper } from '../core/definition.js';
import { refusal } from '../core/errors.js';
import { PER_OBJECT } from '../core/per-object.js';
import type { Maker } from './maker.js';

/**
 * Makes a decorator from a wrapper, which runs once per decorated thing. What it returns is installed as it
 * is, with the name, length, properties and metadata of `fn`. Returning nothing leaves `fn` alone. With
 * `per: 'object'` it runs once for each object instead, so that its closure is that object's state.
 *
 * @example
 * ```ts
 * const Greet = biwrap(
 *   (fn, { word }) => function (...args) {
 *     console.log(word);
 *     return fn.apply(this, args);
 *   },
 *   { name: 'Greet', defaults: { word: 'hi' }, positional: ['word'] },
 * );
 *
 * class Door {@Greet open() {}}
 * class Gate {@Greet('bye') close() {}}
 * ```
 */
export const biwrap: Maker<'biwrap'> = (body: unknown, config?: unknown) => {
  const checked = readConfig(body, config);
  const wrapper: RawWrapper = (fn, options, site) => {
    const replacement = (body as Fn)(fn, options, site);
    if (replacement === undefined || replacement === fn) return fn;

    const { kind } = site;
    if (isFunction(replacement) && kind !== 'parameter') {
      if (kind !== 'class' || canReplaceClass(replacement, fn)) return replacement;
    }
    const allowed = kind === 'parameter' ? '' : kind === 'class' ? 'a subclass or ' : 'a function or ';
    const problem = `the wrapper must return ${allowed}nothing, not this ${typeof replacement}.`;
    throw refusal('INVALID_WRAPPER', problem, checked, site);
  };
  return createDecorator(define(checked, { wrapper, perObject: PER_OBJECT }));
};

/** A Proxy of the class shares its prototype; a subclass inherits from it. */
function canReplaceClass({ prototype }: Fn, original: Fn): boolean {
  return prototype === original.prototype || prototype instanceof original;
}

import { readConfig } from '../core/config.js';
import { createDecorator } from '../core/create-decorator.js';
import { define, type RawWrapper } from '../core/definition.js';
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
export const biwrap: Maker<'biwrap'> = (wrapper: unknown, config?: unknown) =>
  createDecorator(define(readConfig(wrapper, config), { wrapper: wrapper as RawWrapper }));

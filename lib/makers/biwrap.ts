import { createDecorator } from '../core/decorator.js';
import { define, type RawWrapper, readConfig } from '../core/definition.js';
import type { Maker } from './maker.js';

/**
 * Makes a decorator from a wrapper, which runs once per decorated thing. What it returns is installed as it
 * is, with the name, length, properties and metadata of `fn`. Returning nothing leaves `fn` alone.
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
  createDecorator(define(wrapper as RawWrapper, readConfig(wrapper, config)));

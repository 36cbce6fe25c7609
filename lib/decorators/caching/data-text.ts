import { isPlainObject } from '../../checks/values.js';
import { isSignal } from '../../results/signals/arguments.js';
import { unicodeEscape } from '../unicode-escape.js';

// What this file writes is part of a stored format: see the page on Cached before changing a character.

/**
 * Writes plain data so that equal data gives the same ASCII text, and different data never does.
 * For anything else it throws what `refuse` makes of a description.
 */
export function dataText(data: unknown, refuse: (what: string) => Error): string {
  const write = (value: unknown, ancestors: readonly unknown[]): string => {
    if (typeof value === 'string') return quoted(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value === 'symbol' || typeof value === 'function') throw refuse(`a ${typeof value}`);
    if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
    if (isSignal(value)) return 'undefined';
    if (ancestors.includes(value)) throw refuse('an object that contains itself');

    const keys = Object.keys(value);
    const writeMember = (key: string): string => write(Reflect.get(value, key), [...ancestors, value]);
    const hiddenKeys = Reflect.ownKeys(value).length - keys.length;
    if (isPlainArray(value) && hiddenKeys === 1 && keys.length === value.length && keys.every(isIndex)) {
      return `[${keys.map(writeMember).join(',')}]`;
    }
    if (isPlainObject(value) && hiddenKeys === 0) {
      const members = keys.filter((key) => !isSignal(value[key])).sort();
      return `{${members.map((key) => `${quoted(key)}:${writeMember(key)}`).join(',')}}`;
    }
    if (isDate(value) && keys.length === 0) return `Date(${value.getTime()})`;
    throw refuse(`this ${value.constructor?.name ?? 'object'}, which is not plain data`);
  };
  return write(data, []);
}

function quoted(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]/g, unicodeEscape);
}

const isIndex = (key: string, position: number): boolean => key === String(position);

/** By shape, so that another realm's counts, and a subclass, which may hold more, doesn't. */
function isPlainArray(value: object): value is unknown[] {
  return Array.isArray(value) && Array.isArray(Object.getPrototypeOf(value));
}

function isDate(value: object): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]';
}

import { isPlainObject, tagOf } from '../../checks/values.js';
import { BiwrapError, type ErrorDetails } from '../../core/errors.js';
import { isSignal } from '../../results/signals/arguments.js';
import { unicodeEscape } from '../unicode-escape.js';
import { type AnyClass, dataClassOf, inheritsData, isOnlyTime, nameOf } from './classes.js';

// What this file writes is part of a stored format: see docs/stored-format.md before changing a character.

/**
 * The deepest nesting that is written. It fits well within the stack, and is more than any release has
 * written.
 */
const DEEPEST = 2500;

/**
 * An object is written out each time that it occurs, so 30 levels of `{ a: o, b: o }` would be gigabytes of
 * text. This is how many characters such repeats may add.
 */
const MOST_REPEATED = 64_000_000;

/** A shorter text is quicker to write again than to remember, so a small key remembers nothing. */
const SHORTEST_REMEMBERED = 200;

/**
 * Writes data so that equal data gives the same ASCII text, and different data never does. For anything else
 * it throws what `refuse` makes of a description. The class of each instance goes into `classes`.
 */
export function dataText(
  data: unknown,
  refuse: (what: string) => Error,
  classes: Set<AnyClass>,
  errorDetails: ErrorDetails,
): string {
  const ancestors = new Set<object>();
  // Engines join two texts without copying either, so a remembered text costs nothing to repeat until it is
  // hashed.
  let longTexts: Map<object, string> | undefined;
  let repeated = 0;

  function write(value: unknown): string {
    if (typeof value === 'string') return quoted(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value === 'symbol' || typeof value === 'function') throw refuse(`a ${typeof value}`);
    if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);

    const known = longTexts?.get(value);
    if (known !== undefined) {
      repeated += known.length;
      if (repeated > MOST_REPEATED) throw tooLarge(errorDetails);
      return known;
    }

    if (inheritsData(value)) throw refuse('an object that inherits its data');
    const isList = isPlainArray(value);
    const isPlain = isList || isPlainObject(value);
    const Class = isPlain ? undefined : dataClassOf(value);
    // This comes before any key is listed, since a Buffer has a key for each byte.
    if (!isPlain && !Class) return writeOther(value, refuse);
    if (ancestors.has(value)) throw refuse('an object that contains itself');
    // It is `>` and not `>=`, since the list of arguments is one of the ancestors.
    if (ancestors.size > DEEPEST) throw refuse(`data that is nested more than ${DEEPEST} levels deep`);

    const keys = Object.keys(value);
    const hiddenKeys = Reflect.ownKeys(value).length - keys.length;
    const isWhole = isList
      ? hiddenKeys === 1 && keys.length === value.length && keys.every(isIndex)
      : hiddenKeys === 0;
    if (!isWhole) throw refuse(notData(value));

    ancestors.add(value);
    const members: string[] = [];
    for (const key of isList ? keys : keys.sort()) {
      const member: unknown = Reflect.get(value, key);
      if (isList) members.push(write(member));
      else if (!isSignal(member)) members.push(`${quoted(key)}:${write(member)}`);
    }
    ancestors.delete(value);

    if (Class) classes.add(Class);
    const text = enclosed(concatenated(members), isList, Class);
    if (text.length >= SHORTEST_REMEMBERED) (longTexts ??= new Map()).set(value, text);
    return text;
  }
  return write(data);
}

function tooLarge(errorDetails: ErrorDetails): BiwrapError {
  const problem =
    `its key repeats the same objects so often that they add over ${MOST_REPEATED / 1e6} million characters. ` +
    'Let "key" give less, such as an id.';
  return new BiwrapError('INVALID_OPTION', problem, errorDetails);
}

function enclosed(members: string, isList: boolean, Class: AnyClass | undefined): string {
  if (Class) return `Class(${quoted(nameOf(Class))},{${members}})`;
  return isList ? `[${members}]` : `{${members}}`;
}

/**
 * Joins with commas. `join` would copy the text once for each level that it is nested in, whereas `+` doesn't
 * copy.
 */
function concatenated(members: readonly string[]): string {
  return members.reduce((text, member, index) => (index === 0 ? member : `${text},${member}`), '');
}

function writeOther(value: object, refuse: (what: string) => Error): string {
  if (isSignal(value)) return 'undefined';
  if (isDate(value) && isOnlyTime(value)) return `Date(${value.getTime()})`;
  throw refuse(notData(value));
}

const notData = (value: object): string =>
  `this ${value.constructor?.name ?? 'object'}, which is not plain data`;

const PIECE = 2 ** 14;

export function quoted(text: string): string {
  // The text is escaped in pieces, since `replace` first lists all its matches, which for a long text fills
  // the heap. A piece may end inside a surrogate pair. Each half is escaped alone anyway, so the result is
  // the same.
  let escaped = '';
  for (let start = 0; start < text.length; start += PIECE) {
    escaped += JSON.stringify(text.slice(start, start + PIECE))
      .slice(1, -1)
      .replace(/[^ -~]/g, unicodeEscape);
  }
  return `"${escaped}"`;
}

const isIndex = (key: string, position: number): boolean => key === String(position);

/**
 * Whether it is an array of no subclass, which might hold more than its items. `Array.prototype` is itself an
 * array in every realm, and a subclass's prototype is not.
 */
function isPlainArray(value: object): value is unknown[] {
  return Array.isArray(value) && Array.isArray(Object.getPrototypeOf(value));
}

function isDate(value: object): value is Date {
  return tagOf(value) === 'Date';
}

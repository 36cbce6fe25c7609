import { ownValue, propertyOf } from '../../checks/values.js';
import { unicodeEscape } from '../unicode-escape.js';
import { withoutUrlSecrets } from './url-secrets.js';

const LONGEST_TEXT = 40;

const LONGEST_MESSAGE = 500;

/**
 * How much of a text is searched for secrets. That is more than is shown, since hiding a long secret brings
 * later text into view.
 */
const LONGEST_SEARCH = 1000;

/** What JSON leaves as it is, though it can break a line or reorder a terminal's text. */
const INVISIBLE = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** A short, one-line picture of a value that shows no object's contents and runs no getter. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return describeText(value, LONGEST_TEXT);
  if (typeof value === 'bigint') return `${shortLine(String(value))}n`;
  return Object(value) === value ? `[${shortLine(typeName(value as object))}]` : shortLine(String(value));
}

/** An error's message, quoted and escaped to one line. */
export function describeMessage(error: unknown): string | undefined {
  const message = propertyOf(error, 'message');
  return typeof message === 'string' ? describeText(message, LONGEST_MESSAGE) : undefined;
}

function describeText(text: string, longest: number): string {
  const isCut = text.length > LONGEST_SEARCH;
  return `"${shortLine(withoutUrlSecrets(text.slice(0, LONGEST_SEARCH), isCut), longest, isCut)}"`;
}

function shortLine(text: string, longest = LONGEST_TEXT, isCut = false): string {
  const escaped = JSON.stringify(text.slice(0, longest)).slice(1, -1).replace(INVISIBLE, unicodeEscape);
  return isCut || text.length > longest ? `${escaped}…` : escaped;
}

function typeName(value: object): string {
  const dataOf = (holder: unknown, key: string): unknown => ownValue(Object(holder) as object, key);
  try {
    const name = dataOf(dataOf(Object.getPrototypeOf(value), 'constructor'), 'name');
    return (typeof name === 'string' && name) || 'Object';
  } catch {
    // A revoked proxy answers nothing.
    return 'Object';
  }
}

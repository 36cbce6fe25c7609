const LONGEST_TEXT = 40;

/** What JSON leaves as it is, though it can break a line or reorder a terminal's text. */
const INVISIBLE = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** A short, one-line picture of a value that shows no object's contents and runs no getter. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `"${shortLine(value)}"`;
  if (typeof value === 'bigint') return `${shortLine(String(value))}n`;
  return Object(value) === value ? `[${shortLine(typeName(value as object))}]` : shortLine(String(value));
}

function shortLine(text: string): string {
  const escaped = JSON.stringify(text.slice(0, LONGEST_TEXT))
    .slice(1, -1)
    .replace(INVISIBLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return text.length > LONGEST_TEXT ? `${escaped}…` : escaped;
}

function typeName(value: object): string {
  const dataOf = (holder: unknown, key: string): unknown =>
    Object.getOwnPropertyDescriptor(Object(holder), key)?.value;
  try {
    const name = dataOf(dataOf(Object.getPrototypeOf(value), 'constructor'), 'name');
    return (typeof name === 'string' && name) || 'Object';
  } catch {
    // A revoked proxy answers nothing.
    return 'Object';
  }
}

/** `é` as `\u00e9`. The keys that `Cached` stores depend on this. */
export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

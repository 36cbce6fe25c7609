import type { Site } from '../../index.js';

/** `Orders.find`, or a function's name. */
export function memberName({ owner, name }: Site): string {
  return owner ? `${owner.name}.${String(name)}` : String(name) || 'anonymous';
}

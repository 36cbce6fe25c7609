import { isFunction, tagOf } from '../../checks/values.js';

/** How many parts of each kind a value has that JSON would empty, such as `{ Set: 1, NaN: 2 }`. */
export type FragileParts = Readonly<Record<string, number>>;

export function fragilePartsOf(value: unknown): FragileParts {
  const counts: Record<string, number> = {};
  const count = (kind: string): void => void (counts[kind] = (counts[kind] ?? 0) + 1);
  // A Set visits what is added while it is walked, and each object once, so depth and cycles do no harm.
  const objects = new Set<object>();
  const meet = (part: unknown): void => {
    if (typeof part === 'number' && !Number.isFinite(part)) count(String(part));
    else if (typeof part === 'symbol') count('symbol');
    // What has `toJSON`, as a date does, has chosen how it is stored.
    else if (typeof part === 'object' && part && !isFunction(Reflect.get(part, 'toJSON'))) objects.add(part);
  };

  meet(value);
  for (const object of objects) {
    const kind = tagOf(object);
    if (kind === 'Array') {
      for (const item of object as unknown[]) {
        if (item === undefined) count('undefined in a list');
        else meet(item);
      }
    } else if (kind === 'Map' || kind === 'Set') {
      count(kind);
      (object as Map<unknown, unknown>).forEach((item, key) =>
        (kind === 'Map' ? [key, item] : [item]).forEach(meet),
      );
    } else if (
      kind === 'Error' ||
      ArrayBuffer.isView(object) ||
      (kind !== 'Object' && Object.keys(object).length === 0)
    ) {
      count(kind);
    } else {
      Object.values(object).forEach(meet);
    }
  }
  return counts;
}

/**
 * A kind of part that `value` has fewer of than when it was stored. More is no loss, since a serialiser may
 * turn one part that occurs twice into two.
 */
export function lostKind(stored: FragileParts, value: unknown): string | undefined {
  const kinds = Object.keys(stored);
  const left = kinds.length > 0 ? fragilePartsOf(value) : {};
  return kinds.find((kind) => (left[kind] ?? 0) < stored[kind]!);
}

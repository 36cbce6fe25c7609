interface MapLike<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/**
 * The value that a Map or WeakMap has under `key`. If it has none, the result of `create` is stored first.
 * Newer hosts have this as `getOrInsertComputed`. A stored `undefined` counts as no value.
 */
export function getOrCreate<Key, Value>(
  map: MapLike<Key, Value>,
  key: NoInfer<Key>,
  create: () => NoInfer<Value>,
): Value {
  const found = map.get(key);
  if (found !== undefined) return found;
  const created = create();
  map.set(key, created);
  return created;
}

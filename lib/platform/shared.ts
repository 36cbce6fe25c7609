import { getOrCreate } from './get-or-create.js';

// A program can hold several copies of biwrap. It may install two versions, and one version has three builds,
// of which `import`, `require` and a bundler each load another. The copies meet on one symbol-keyed property
// of `globalThis`.

/**
 * What all copies in a program have in common. Every later version must be able to read what is kept here.
 */
export const shared: object = ((globalThis as Record<symbol, object>)[Symbol.for('biwrap.shared')] ??= {});

/** The `version` in package.json. A spec fails if the two differ. */
const VERSION = '1.6.0';

/**
 * Gives the builds of this version one value for `name`, which the first to ask creates. Other versions have
 * their own, so the value's shape is free to change in a release.
 */
export function sharedByBuilds<Value>(name: string, create: () => Value): Value {
  const values = ((shared as Record<string, Map<string, unknown>>)[VERSION] ??= new Map());
  return getOrCreate(values, name, create) as Value;
}

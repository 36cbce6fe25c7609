import 'reflect-metadata';
import { BiwrapError } from '../errors.js';

let checked: unknown;

/**
 * A wrapper keeps metadata by listing it, and @abraham/reflection can't list. Loaded first, it breaks every
 * call to reflect-metadata. Loaded later, it takes over some of the functions and hides what was stored.
 */
export function checkPolyfill(): void {
  if (Reflect.defineMetadata === checked) return;
  if (!listsWhatItStores()) {
    throw new BiwrapError(
      'INVALID_CONFIG',
      "biwrap: another Reflect polyfill, such as @abraham/reflection, is loaded, and it can't list metadata. Import reflect-metadata in its place.",
    );
  }
  checked = Reflect.defineMetadata;
}

function listsWhatItStores(): boolean {
  const probe = {};
  try {
    Reflect.defineMetadata('probe', true, probe);
    return Reflect.getOwnMetadataKeys(probe).length > 0;
  } catch {
    return false;
  }
}

// Now, since the program's own metadata calls would otherwise fail first, and without the cause.
checkPolyfill();

import { hasOtherPolyfill } from '../../platform/metadata.js';
import { BiwrapError } from '../errors.js';

export function checkPolyfill(): void {
  if (hasOtherPolyfill()) {
    throw new BiwrapError(
      'INVALID_CONFIG',
      "a polyfill such as @abraham/reflection can't list metadata. Import reflect-metadata in its place.",
    );
  }
}

// It is checked as biwrap loads. The program's own metadata calls would otherwise fail first, with an error
// that doesn't name the cause.
checkPolyfill();

import { functionKindOf } from '../checks/values.js';
import type { ErrorDetails } from '../core/errors.js';
import { originalOf } from '../core/identity.js';
import { BiwrapError, type Wrapped } from '../lite.js';

export function refuseGenerator(fn: Wrapped, errorDetails: ErrorDetails): void {
  if (functionKindOf(originalOf(fn)).includes('Generator')) {
    throw new BiwrapError(
      'UNSUPPORTED_SITE',
      'a generator can be read only once. Return an array.',
      errorDetails,
    );
  }
}

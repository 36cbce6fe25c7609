import { memberName, type Site } from './site.js';

/** The stable reason behind a {@link BiwrapError}. */
export type BiwrapErrorCode =
  | 'UNKNOWN_OPTION'
  | 'MISSING_OPTION'
  | 'DUPLICATE_OPTION'
  | 'TOO_MANY_ARGUMENTS'
  | 'INVALID_OPTION'
  | 'UNSUPPORTED_SITE'
  | 'INVALID_WRAPPER'
  | 'INVALID_CONFIG'
  | 'NOT_INJECTED';

/** Who was misused, and where. */
export interface ErrorDetails {
  readonly decorator?: string | undefined;
  readonly site?: Site | undefined;
  readonly cause?: unknown;
}

/**
 * What misuse of a decorator throws. Your own wrappers may throw it too: given `decorator` and `site`, the
 * message starts with `@Decorator on Class.member:`.
 *
 * @example
 * ```ts
 * try {
 *   marker({ positional: ['role', 'role'] });
 * } catch (error) {
 *   if (error instanceof BiwrapError) console.log(error.code); // INVALID_CONFIG
 * }
 * ```
 */
export class BiwrapError extends TypeError {
  override name = 'BiwrapError';
  declare readonly code: BiwrapErrorCode;

  constructor(code: BiwrapErrorCode, problem: string, errorDetails: ErrorDetails = {}) {
    const { decorator, site } = errorDetails;
    const where = site ? ` on ${memberName(site)}` : '';
    // `Error` takes `cause` from its second argument, and ignores the other details.
    super(decorator ? `@${decorator}${where}: ${problem}` : problem, errorDetails);
    this.code = code;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // A process may load both the ESM and the CommonJS build, and so hold two classes.
    const isTwin = this === BiwrapError && value instanceof TypeError && value.name === 'BiwrapError';
    return isTwin || super[Symbol.hasInstance](value);
  }
}

export function refusal(
  code: BiwrapErrorCode,
  problem: string,
  { name }: { readonly name: string },
  site?: Site,
): BiwrapError {
  return new BiwrapError(code, problem, { decorator: name, site });
}

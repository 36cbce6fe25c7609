import { type Site, siteLabel } from './site.js';

/**
 * The stable reason behind a {@link BiwrapError}.
 *
 * @example
 * const isTypo = (code: BiwrapErrorCode) => code === 'UNKNOWN_OPTION';
 */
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
interface Blame {
  readonly decorator?: string | undefined;
  readonly site?: Site | undefined;
  readonly cause?: unknown;
}

// A process may load both the ESM and the CommonJS build, and so hold two classes.
const BRAND = Symbol.for('biwrap.error');

/**
 * What misuse of a decorator throws. Your own wrappers may throw it too: given `decorator` and `site`, the
 * message starts with `@Decorator on Class.member:`.
 *
 * @example
 * try {
 *   marker({ positional: ['role', 'role'] });
 * } catch (error) {
 *   if (error instanceof BiwrapError) console.log(error.code); // INVALID_CONFIG
 * }
 */
export class BiwrapError extends TypeError {
  override name = 'BiwrapError';
  readonly code: BiwrapErrorCode;

  constructor(code: BiwrapErrorCode, problem: string, blame: Blame = {}) {
    const { decorator, site } = blame;
    // Error itself picks `cause` from its second argument, if it is there.
    super(decorator ? `@${decorator}${site ? ` on ${siteLabel(site)}` : ''}: ${problem}` : problem, blame);
    this.code = code;
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === BiwrapError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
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

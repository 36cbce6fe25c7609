// A process may load two builds of biwrap, and so hold two such classes. `instanceof` goes by this mark,
// which both have.
const BRAND = Symbol.for('biwrap.timeout');

/**
 * What a call fails with when `Timeout`'s deadline passes, and the reason of the signal that it aborts.
 *
 * @example
 * ```ts
 * const statusFor = (error: unknown) => (error instanceof TimeoutError ? 504 : 500);
 * ```
 */
export class TimeoutError extends Error {
  override name = 'TimeoutError';

  static {
    Object.defineProperty(this.prototype, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === TimeoutError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}

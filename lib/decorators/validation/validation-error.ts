// A process may load two builds of biwrap, and so hold two such classes. `instanceof` goes by this mark,
// which both have.
const BRAND = Symbol.for('biwrap.validation');

/**
 * What `Validate` throws for an argument that it refuses. Its `name` is `TypeError`, and a schema's issues
 * are its `cause`.
 *
 * @example
 * ```ts
 * const statusFor = (error: unknown) => (error instanceof ValidationError ? 400 : 500);
 * ```
 */
export class ValidationError extends TypeError {
  // This member exists only in the type. Without it, every TypeError would be a ValidationError to the
  // compiler, which would then rule them all out after a failed `instanceof`.
  declare private readonly isRefusal: true;

  static {
    Object.defineProperty(this.prototype, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === ValidationError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}

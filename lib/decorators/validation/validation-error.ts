// A process may load both the ESM and the CommonJS build, and so hold two classes.
const BRAND = Symbol.for('biwrap.validation');

/**
 * What `Validate` throws for an argument that it refuses. Its `name` is `TypeError`, and a schema's issues are its `cause`.
 *
 * @example
 * ```ts
 * const statusFor = (error: unknown) => (error instanceof ValidationError ? 400 : 500);
 * ```
 */
export class ValidationError extends TypeError {
  // To the compiler every TypeError would otherwise be one, and a failed `instanceof` would rule out all errors.
  declare private readonly isRefusal: true;

  static {
    Object.defineProperty(this.prototype, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === ValidationError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}

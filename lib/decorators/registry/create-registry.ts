import { KEY } from '../../checks/rules.js';
import { BiwrapError, type Decorator, type Wrapped } from '../../lite.js';
import { stock } from '../../makers/stock.js';

type Name = string | symbol;

/** The options of a registry's `Register`. */
export interface RegisterOptions {
  /** The name to register under. Default: the function's, method's or class's own. */
  readonly alias?: Name;
}

/** A read-only Map from names to what was registered, with the decorator that fills it. */
export interface Registry<Entry> extends ReadonlyMap<Name, Entry> {
  readonly Register: Decorator<
    RegisterOptions,
    never,
    readonly ['alias'],
    'target',
    { on: 'function' | 'method' | 'class'; fit: (...args: never) => unknown; classFit: unknown }
  >;
}

/**
 * Makes a registry of functions, methods or classes. Its `Register` leaves them untouched.
 *
 * @example
 * ```ts
 * const commands = createRegistry();
 * commands.Register(function list() {}, 'ls');
 * commands.get('ls')?.();
 * ```
 */
export function createRegistry<Entry = Wrapped & (new (...args: unknown[]) => object)>(): Registry<Entry> {
  const entries = new Map<Name, Entry>();
  const Register = stock({ alias: KEY })(
    (fn, { alias }: RegisterOptions, site) => {
      const name = alias ?? site.name;
      const errorDetails = { decorator: 'Register', site };
      if (name === '')
        throw new BiwrapError('MISSING_OPTION', 'it has no name. Pass an alias.', errorDetails);
      if (entries.has(name)) {
        throw new BiwrapError(
          'INVALID_OPTION',
          `"${String(name)}" is already registered. Pass another alias.`,
          errorDetails,
        );
      }
      entries.set(name, fn as Entry);
    },
    {
      name: 'Register',
      // Its own, so that one registry's `skip` and readers don't take in the uses of another.
      key: Symbol('Register'),
      positional: ['alias'],
      on: ['function', 'method', 'class'],
      onClass: 'self',
    },
  );
  return Object.assign(entries, { Register });
}

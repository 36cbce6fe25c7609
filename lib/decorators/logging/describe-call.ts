import type { Site, Wrapped } from '../../index.js';
import { describeValue } from '../reflection/describe-value.js';
import { memberName } from '../reflection/member-name.js';
import { argumentName, type Parameter, parametersOf } from '../reflection/parameter-names.js';

/**
 * What a `format` option is told about a call.
 *
 * @example
 * ```ts
 * const format = ({ call }: CallEntry) => `[orders] ${call}`;
 * ```
 */
export interface CallEntry {
  readonly site: Site;
  /** The call as the default line shows it, safe to log: `Orders.find(id=3, token=***)`. */
  readonly call: string;
  /** The arguments themselves, secrets included. */
  readonly args: readonly unknown[];
}

const SECRET =
  /passw|passphrase|passcode|pass(?![a-z])|pwd|token|secret|(api|access|private)_?key|credential|authorization|cookie|jwt/i;

export function callDescriber(fn: Wrapped, site: Site): (args: readonly unknown[]) => CallEntry {
  // A setter's own name is what names its value.
  const hidesAll = site.kind === 'setter' && SECRET.test(String(site.name));
  let parameters: Parameter[] | undefined;
  return (args) => {
    const known = (parameters ??= parametersOf(fn));
    const shown = args.map((value, index) => {
      const name = argumentName(known, index);
      return `${name}=${hidesAll || SECRET.test(name) ? '***' : describeValue(value)}`;
    });
    return { site, args, call: `${memberName(site)}(${shown.join(', ')})` };
  };
}

import { looksLikeWrapper, sourceOf } from '../../checks/values.js';
import { originalOf } from '../../core/identity.js';
import { memberName } from '../../core/site.js';
import type { Site, Wrapped } from '../../lite.js';
import {
  argumentName,
  isMinified,
  type Parameter,
  parameterAt,
  parametersOf,
} from '../../parameters/parameters.js';
import { isSecretName } from '../../parameters/secrets.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { describeValue } from './describe-value.js';

/** What a `format` option is told about a call. */
export interface CallEntry {
  readonly site: Site;
  /**
   * The call as the default line shows it, with what is named like a secret hidden:
   * `Orders.find(id=3, token=***)`.
   */
  readonly call: string;
  /** The arguments themselves, secrets included. */
  readonly args: readonly unknown[];
}

type Hidden = 'nothing' | 'strings' | 'everything';

/** What compilers and wrappers call the parameters that they only pass on. */
const MADE_UP_NAME = /^(_x\d*|_?(args?|params?|rest)\d*|\w+(Args|Params))$/;

const ID = /^ids?$|[a-z]Ids?$|_ids?$/;

export function callDescriber(
  fn: Wrapped,
  site: Site,
  showsValues = true,
): (args: readonly unknown[]) => CallEntry {
  let parameters: Parameter[] | undefined;
  const hidden = new Map<Parameter | undefined, Hidden>();
  const show = (value: unknown, parameter: Parameter | undefined): string => {
    if (!showsValues) return '***';
    const hides = getOrCreate(hidden, parameter, () => whatToHide(parameter, fn, site));
    return hides === 'everything' || (hides === 'strings' && typeof value === 'string')
      ? '***'
      : describeValue(value);
  };

  return (args) => {
    const known = (parameters ??= parametersOf(originalOf(fn)));
    const shown = args.map((value, i) => `${argumentName(known, i)}=${show(value, parameterAt(known, i))}`);
    return { site, args, call: `${memberName(site)}(${shown.join(', ')})` };
  };
}

function whatToHide(parameter: Parameter | undefined, fn: Wrapped, site: Site): Hidden {
  if (isMinified(originalOf(fn))) return 'everything';
  const name = parameter?.name ?? '';
  // In `setPassword(userId, value)` it is the member's name that gives the value away.
  if (isSecretName(name) || (isSecretName(String(site.name)) && !ID.test(name))) return 'everything';
  // If the parameter's real name is unknown, any string may be a password.
  return !parameter?.name || MADE_UP_NAME.test(name) || isPassedOn(parameter, fn, site)
    ? 'strings'
    : 'nothing';
}

/**
 * Whether the parameter belongs to another library's wrapper, which only passes it on to the function that
 * has the real names.
 */
function isPassedOn({ name, rest }: Parameter, fn: Wrapped, site: Site): boolean {
  const source = sourceOf(originalOf(fn));
  const callsAnother = /\.(apply|call)\(/.test(source);
  if (!rest) return callsAnother && site.kind === 'method' && looksLikeWrapper(originalOf(fn));
  return callsAnother || source.split(`...${name}`).length > 2;
}

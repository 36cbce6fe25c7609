import { isObject } from '../../checks/values.js';
import { BiwrapError, type Site } from '../../lite.js';
import { applyKey, type KeyFunction } from './call-id.js';
import { isSignal } from '../../results/signals/arguments.js';
import { dataText } from './data-text.js';
import { sha256 } from '../../platform/sha256.js';

// Every later release must find and read what this file writes. A change needs a new version beside this one.
const VERSION = 1;

export interface Naming {
  readonly name: string;
  readonly key?: KeyFunction | undefined;
}

/** `biwrap:1:<name>:<member>:<digest>`. The digest alone tells keys apart; the rest is for people. */
export function storeKey({ name, key }: Naming, site: Site, self: unknown, args: readonly unknown[]): string {
  const blame = { decorator: 'Cached', site };
  const refuse = (what: string): BiwrapError =>
    key
      ? new BiwrapError('INVALID_OPTION', `"key" gave ${what}. Return plain data.`, blame)
      : new BiwrapError('MISSING_OPTION', `no key can be made from ${what}. Pass "key".`, blame);

  const call = key ? { key: applyKey(key, self, args, blame) } : { args: withoutLastSignals(args) };
  // More likely a forgotten `return`, or a missing id, than a wish for all calls to share one result.
  if (key && (call.key === undefined || isSignal(call.key))) throw refuse('nothing to tell calls apart');

  const member = `${site.static ? 'static.' : ''}${String(site.name)}`;
  const text = dataText({ name, member: String(site.name), static: site.static, ...call }, refuse);
  return ['biwrap', VERSION, readable(name), readable(member), sha256(text)].join(':');
}

function withoutLastSignals(args: readonly unknown[]): readonly unknown[] {
  return isSignal(args.at(-1)) ? withoutLastSignals(args.slice(0, -1)) : args;
}

/** Short and plain enough for any store. */
function readable(text: string): string {
  return text.replace(/[^\w.-]/g, '_').slice(0, 64);
}

export interface Envelope {
  readonly biwrap: typeof VERSION;
  readonly value: unknown;
  /** The store is given the time too, but one such as a Map would ignore it. */
  readonly expires?: number;
}

export function envelope(value: unknown, ttlMs: number | undefined): Envelope {
  return { biwrap: VERSION, value, ...(ttlMs !== undefined && { expires: Date.now() + ttlMs }) };
}

export function isFreshEnvelope(stored: unknown): stored is Envelope {
  if (!isObject(stored) || stored.biwrap !== VERSION) return false;
  return stored.expires === undefined || (typeof stored.expires === 'number' && Date.now() < stored.expires);
}

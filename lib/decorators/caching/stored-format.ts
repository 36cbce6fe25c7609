import { isObject, isString, sourceOf } from '../../checks/values.js';
import { originalOf } from '../../core/identity.js';
import { BiwrapError, type Site } from '../../lite.js';
import { getOrCreate } from '../../platform/get-or-create.js';
import { sha256 } from '../../platform/sha256.js';
import { isSignal } from '../../results/signals/arguments.js';
import { requireSync } from '../options/callbacks.js';
import { applyKey } from '../options/key.js';
import { type GivenOptions, isStringList } from './cached-options.js';
import { type AnyClass, inheritingClassOf, nameOf } from './classes.js';
import { dataText, quoted } from './data-text.js';
import { type FragileParts, fragilePartsOf } from './fragile-parts.js';

// Every later release must find and read what this file writes. A change needs a new version beside these
// two. Version 1 is written wherever it is enough.

/** Where one call's result is kept. */
export interface Address {
  /**
   * `biwrap:<version>:<name>:<member>:<digest>`. The digest alone tells keys apart; the rest is for people.
   */
  readonly key: string;
  /** The classes whose names are in the digest. With any, the key is of version 2. */
  readonly classes: ReadonlySet<AnyClass>;
}

export function addressOf(
  { name, key }: GivenOptions,
  site: Site,
  self: unknown,
  args: readonly unknown[],
): Address {
  const errorDetails = { decorator: 'Cached', site };
  const refuse = (what: string): BiwrapError =>
    key
      ? new BiwrapError('INVALID_OPTION', `"key" gave ${what}. Return plain data.`, errorDetails)
      : new BiwrapError('MISSING_OPTION', `no key can be made from ${what}. Pass "key".`, errorDetails);

  const data = key ? applyKey(key, self, args, errorDetails) : withoutLastSignals(args);
  // That is more likely a forgotten `return`, or a missing id, than a wish for all calls to share one result.
  if (data === undefined || isSignal(data)) throw refuse('nothing to tell calls apart');

  const classes = new Set<AnyClass>();
  const subclass = inheritingClassOf(site, self);
  if (subclass) classes.add(subclass);
  // The key names the declaring class too, or an override and its `super` method could meet under one key.
  const of = subclass ? `"of":[${quoted(nameOf(site.owner as AnyClass))},${quoted(nameOf(subclass))}],` : '';
  const { names, label } = namesOf(name, site);
  const text = `{"${key ? 'key' : 'args'}":${dataText(data, refuse, classes, errorDetails)},${names},${of}"static":${site.static}}`;
  return { key: `biwrap:${classes.size > 0 ? 2 : 1}:${label}:${sha256(text)}`, classes };
}

const namesBySite = new WeakMap<Site, { readonly names: string; readonly label: string }>();

/** The parts of a key that are the same for all calls of a member. */
function namesOf(name: string, site: Site): { readonly names: string; readonly label: string } {
  return getOrCreate(namesBySite, site, () => {
    const member = String(site.name);
    return {
      names: `"member":${quoted(member)},"name":${quoted(name)}`,
      label: `${readable(name)}:${readable(site.static ? `static.${member}` : member)}`,
    };
  });
}

function withoutLastSignals(args: readonly unknown[]): readonly unknown[] {
  return isSignal(args.at(-1)) ? withoutLastSignals(args.slice(0, -1)) : args;
}

/** The part of a key that is for people, made short and plain enough for any store. */
function readable(text: string): string {
  return text.slice(0, 64).replace(/[^\w.-]/g, '_');
}

/** The keys of one call's tags, each once and in the order of the tags. */
export function tagKeysOf(
  { tags }: GivenOptions,
  site: Site,
  self: unknown,
  args: readonly unknown[],
): string[] {
  if (!tags) return [];
  const errorDetails = { decorator: 'Cached', site };
  const found: unknown =
    typeof tags !== 'function' ? tags : requireSync(tags.call(self, ...args), 'tags', errorDetails);
  if (isStringList(found)) return [...new Set(found)].sort().map(tagKey);
  throw new BiwrapError('INVALID_OPTION', '"tags" must return an array of strings.', errorDetails);
}

export function tagKey(tag: string): string {
  return `biwrap:2:tag:${readable(tag)}:${sha256(quoted(tag))}`;
}

export const tagEntry = (token: string): object => ({ biwrap: 2, token });

export function tokenIn(stored: unknown): string | undefined {
  return isObject(stored) && stored.biwrap === 2 && isString(stored.token) ? stored.token : undefined;
}

export interface Envelope {
  readonly biwrap: 1 | 2;
  readonly value: unknown;
  /** When the result expires. The store is given the time too, but a store such as a Map would ignore it. */
  readonly expires?: number;
  /** Version 2: the tokens that its tags had before the method began, joined by spaces. */
  readonly tokens?: string;
  /** Version 2: a digest of the source of each class in the key, joined by spaces. */
  readonly sources?: string;
  /** Version 2. */
  readonly fragile?: FragileParts;
}

const sourceDigests = new WeakMap<AnyClass, string>();

/**
 * A digest of the source of each class in the key, which tells a class from a namesake in another process. It
 * is stored with the result and is no part of the key, since an eviction must also reach what another build
 * of the same class wrote.
 */
function sourcesOf({ classes }: Address): string {
  return Array.from(classes, (Class) =>
    getOrCreate(sourceDigests, Class, () => sha256(quoted(sourceOf(originalOf(Class))))),
  ).join(' ');
}

export function envelope(
  value: unknown,
  address: Address,
  tokens: string,
  ttlMs: number | undefined,
): Envelope {
  const fragile = fragilePartsOf(value);
  const plain = { biwrap: 1, value, ...(ttlMs !== undefined && { expires: Date.now() + ttlMs }) } as const;
  const sources = sourcesOf(address);
  const needsMore = sources !== '' || tokens !== '' || Object.keys(fragile).length > 0;
  return needsMore ? { ...plain, biwrap: 2, tokens, sources, fragile } : plain;
}

/**
 * Whether what the store gave is a hit. A result that was stored without tokens is none for a call that has
 * tags, since evicting those tags could not drop it.
 */
export function isFreshEnvelope(stored: unknown, address: Address, tokens: string): stored is Envelope {
  if (!isObject(stored)) return false;
  const isCurrent =
    stored.biwrap === 2
      ? stored.tokens === tokens && stored.sources === sourcesOf(address) && isObject(stored.fragile)
      : stored.biwrap === 1 && !tokens;
  const { expires } = stored;
  return isCurrent && (expires === undefined || (typeof expires === 'number' && Date.now() < expires));
}

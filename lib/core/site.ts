/** The kinds of thing that a decorator can stand on. */
export type SiteKind = 'function' | 'class' | 'method' | 'getter' | 'setter' | 'field' | 'parameter';

/** Where a decorator was used. */
export interface Site {
  readonly kind: SiteKind;
  /**
   * The member's key, or the name of the function or class. On a parameter: its method, or `'constructor'`.
   */
  readonly name: string | symbol;
  readonly static: boolean;
  /** The class, where it is known. */
  readonly owner: Class | undefined;
  /** A parameter's position. */
  readonly index?: number;
}

export type SiteDraft = { -readonly [K in keyof Site]: Site[K] };

/** Any class, abstract ones and those with a private constructor too. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- no construct signature admits those
export type Class = Function;

export const SITE_KINDS: readonly SiteKind[] = [
  'function',
  'class',
  'method',
  'getter',
  'setter',
  'field',
  'parameter',
];

/**
 * A site's name for people: `'Orders.find'`, or the name of a function or class. It is always a string.
 *
 * @example
 * ```ts
 * const Announce = observe(({ site }) => console.log(memberName(site)));
 *
 * class Orders {@Announce find() {}} // Orders.find
 * ```
 */
export function memberName({ kind, owner, name }: Site): string {
  return (owner?.name && kind !== 'class' ? `${owner.name}.` : '') + (String(name) || 'anonymous');
}

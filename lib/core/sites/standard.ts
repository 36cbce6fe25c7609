import { revealOwner, revealOwnerOf, whenOwnerIsKnown } from '../late-owner.js';
import type { Site, SiteDraft } from '../site.js';
import type { Fn } from '../values.js';
import { directPlacement } from './direct.js';
import type { Placement } from './placement.js';

type Wrap = (value: unknown) => Fn;

/** Adapts a call to a standard (TC39) decorator. */
export function standardPlacement(value: unknown, context: DecoratorContext): Placement {
  const metadata = context.metadata as object | undefined;
  if (context.kind === 'class') {
    if (metadata) revealOwnerOf(metadata, value as Fn);
    return directPlacement(value as Fn, true);
  }

  const { kind, name } = context;
  const site: SiteDraft = {
    kind: kind === 'accessor' ? 'getter' : kind,
    name,
    static: context.static,
    owner: undefined,
  };
  return {
    site,
    replace(wrap) {
      if (kind === 'accessor') return { get: wrap((value as { get: Fn }).get) };
      return kind === 'field' ? fieldInitializer(wrap, site, metadata ?? {}) : wrap(value);
    },
    withHolder(action, refuse) {
      if (!metadata) throw refuse('the compiler passes no context.metadata. Upgrade it.');
      whenOwnerIsKnown(metadata, (owner) => {
        site.owner = owner;
        action(site.static ? owner : owner.prototype);
      });
      // So that a call finds `site.owner` set even if nobody has read the options.
      context.addInitializer?.(function (this: unknown) {
        if (!site.owner) revealOwner(this as object);
      });
    },
  };
}

/**
 * Compilers disagree on the order in which a field's initializers run. So the outermost does the work of all,
 * and a stack of wrappers nests as it does on a method.
 */
function fieldInitializer(wrap: Wrap, site: Site, metadata: object): Fn {
  const key = `biwrap:field:${site.static}`;
  const outermost = (): Wrap | undefined => Reflect.getOwnMetadata(key, metadata, site.name);
  const inner = outermost();
  const wrapAll: Wrap = (value) => wrap(inner ? inner(value) : value);
  Reflect.defineMetadata(key, wrapAll, metadata, site.name);
  return (value) => (outermost() === wrapAll ? wrapAll(value) : value);
}

import type { Fn } from '../../checks/values.js';
import { ownMetadata, writeMetadata } from '../../platform/metadata.js';
import { revealOwner, revealOwnerOf, whenOwnerIsKnown } from '../records/late-owner.js';
import type { Site, SiteDraft } from '../site.js';
import { directPlacement } from './direct.js';
import { halvesOf, type PairChoice, type Placement, type Wrap, wrapHalves } from './placement.js';

export type StandardCall = readonly [value: unknown, context: DecoratorContext];

/** Adapts a call to a standard (TC39) decorator. */
export function standardPlacement([value, context]: StandardCall, choice: PairChoice): Placement {
  const metadata = context.metadata as object | undefined;
  if (context.kind === 'class') {
    if (metadata) revealOwnerOf(metadata, value as Fn);
    return directPlacement(value as Fn, true);
  }

  const { kind, name } = context;
  const site: Site = {
    kind: kind === 'accessor' ? 'getter' : kind,
    name,
    static: context.static,
    owner: undefined,
  };
  const sites: Placement['sites'] = kind === 'accessor' ? halvesOf(site, choice) : [site];
  return {
    sites,
    replace(wrap) {
      if (kind === 'accessor') return wrapHalves(value as PropertyDescriptor, sites, wrap);
      return kind === 'field' ? fieldInitializer(wrap, site, metadata ?? {}) : wrap(value, site);
    },
    withHolder(action, refuse) {
      if (!metadata) throw refuse('the compiler passes no context.metadata. Upgrade it.');
      whenOwnerIsKnown(metadata, (owner) => {
        for (const draft of sites as readonly SiteDraft[]) draft.owner = owner;
        action(site.static ? owner : (owner.prototype as object));
      });
      // This runs for each new object, so a call finds `site.owner` set even if nobody has read the options.
      context.addInitializer?.(function (this: unknown) {
        if (!sites[0].owner) revealOwner(this as object);
      });
    },
  };
}

type WrapField = (value: unknown, home: object) => Fn;

/**
 * The initializer for a field's decorator. Compilers disagree on the order in which several initializers of
 * one field run. So each decorator adds its step to a chain in the class's metadata, and only the outermost
 * initializer runs the chain. A stack of wrappers then nests as it does on a method.
 */
function fieldInitializer(wrap: Wrap, site: Site, metadata: object): Fn {
  const key = site.static ? 'biwrap:static-field' : 'biwrap:field';
  const outermost = (): WrapField | undefined => ownMetadata(key, metadata, site.name);
  const inner = outermost();
  const wrapAll: WrapField = (value, home) => wrap(inner ? inner(value, home) : value, site, home);
  writeMetadata(key, wrapAll, metadata, site.name);
  return function (value) {
    return outermost() === wrapAll ? wrapAll(value, this as object) : value;
  };
}

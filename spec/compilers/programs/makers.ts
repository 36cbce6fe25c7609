import { around, aspect, biwrap, type Call, marker, observe, optionalArguments } from 'biwrap';
import { build } from './build.js';

const config = { defaults: { label: 'tag' }, positional: ['label'] as ['label'] };

/** The same decorator from each maker that can change a result: it appends its label. */
export const Tag = biwrap(
  (fn, { label }) =>
    function (...args) {
      return `${fn.apply(this, args)}+${label}`;
    },
  config,
);
const Around = around((call, { label }) => `${call.proceed()}+${label}`, config);
const Aspect = aspect(
  class {
    around(call: Call, { label }: { label: string }) {
      return `${call.proceed()}+${label}`;
    }
  },
  config,
);
export const TAGGERS = { biwrap: Tag, around: Around, aspect: Aspect };

export const Note = marker(config);

export const seen: unknown[] = [];
export const Watch = observe(
  ({ site }, { label }) => ({
    success: (result) => seen.push([label, site.name, result]),
    failure: (error) => seen.push([label, site.name, 'failed', error]),
  }),
  config,
);

/** A result that tells the site. */
export const Where = around(({ site }) => ({ ...site }));

export const adopted: unknown[] = [];
export const Adopted = optionalArguments(
  (label: string = 'tag') =>
    (..._site: unknown[]): void =>
      void adopted.push(label),
);

export const untyped = (value: unknown): any => value;

// Another library's metadata on a function, as Nest's routes are. With no polyfill, a marker's stands in.
const Path = marker({ defaults: { path: '/' } });
export const Route = untyped(
  build.lite ? Path : (...args: any[]) => Reflect.defineMetadata('path', '/', args[2]?.value ?? args[0]),
);
export const pathOf = (fn: object) =>
  build.lite ? Path.optionsOf(fn)?.path : Reflect.getMetadata('path', fn);

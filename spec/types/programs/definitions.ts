// Compiled with `declaration: true`, so this file also stands for a library that exports its decorators.
import { biwrap, marker, optionalArguments } from 'biwrap';

export const Greet = biwrap(
  (fn, { word }) =>
    function (...args) {
      console.log(word);
      return fn.apply(this, args);
    },
  { name: 'Greet', defaults: { word: 'hi' }, positional: ['word'] },
);
export const Yo = Greet('yo');
export const Bye = Greet.with({ word: 'bye' });

export const Plain = biwrap((fn) => fn);

export const Text = biwrap((fn, options: { prefix: string; end: string; case?: 'upper' | 'lower' }) => fn, {
  required: ['prefix'],
  defaults: { end: '', case: 'upper' },
  positional: ['prefix', 'end'],
});

export const Transform = biwrap((fn) => fn, {
  defaults: { transform: (value: number) => value },
  positional: ['transform'],
});

export const OnlyMethods = biwrap((fn) => fn, { on: ['method'] });
export const OnlyGetters = biwrap((fn) => fn, { on: ['getter'] });
export const OnlyClasses = biwrap((Base) => class extends Base {}, { on: ['class'], onClass: 'self' });

export const OnlyAsync = biwrap((fn: (...args: unknown[]) => Promise<unknown>) => fn);
export const TakesId = biwrap((fn: (id: number) => string) => (id) => fn(id + 1));

export const Role = marker({ defaults: { role: 'user' }, positional: ['role'] });
export const OnlyFields = marker({ on: ['field'] });

export const Tag = optionalArguments(
  (tag: string = 'none') =>
    (...site: unknown[]): void =>
      console.log(tag, site),
);

import { biwrap, marker, type Site, type StandardSchema } from 'biwrap';
import { Bye, Greet, Plain, Role, Text, Transform } from './definitions.js';
import { expectType } from './expect-type.js';

// What the author sees.
biwrap(
  (fn, options, site) => {
    expectType(options).toBe<{ readonly n: number; readonly id: unknown; readonly alias?: unknown }>();
    expectType(site).toBe<Site>();
    expectType(fn()).toBe<unknown>();
  },
  {
    defaults: { n: 1 },
    required: ['id'],
    positional: ['alias'],
    validate: (options) => expectType(options.n).toBe<number>(),
  },
);
biwrap(
  (fn) =>
    function (this: { n: number }, a: number) {
      return fn.call(this, a + this.n);
    },
);
// @ts-expect-error an annotated option that the config doesn't declare
biwrap((fn, options: { a: number; b: number }) => fn, { defaults: { a: 1 } });
// @ts-expect-error the same, with no config at all
biwrap((fn, options: { a: number }) => fn);
// @ts-expect-error a default that contradicts the annotation
biwrap((fn, options: { a: number }) => fn, { defaults: { a: 'one' } });
// @ts-expect-error a wrapper returns a function or nothing
biwrap(() => 1);
// @ts-expect-error a misspelt config key
biwrap((fn) => fn, { default: { a: 1 } });
// @ts-expect-error not a site kind
marker({ on: ['property'] });

// A marker's required options take their types from `validate`.
declare const schema: StandardSchema<{ roles: string[] }>;
const BySchema = marker({ required: ['roles'], positional: ['roles'], validate: schema });
const ByFunction = marker({ required: ['roles'], validate: (options: { roles: string[] }) => {} });
expectType(BySchema.optionsOf({})!.roles).toBe<string[]>();
expectType(ByFunction.optionsOf({})!.roles).toBe<string[]>();

// What the user may pass.
class Right {
  @Greet a() {}
  @Greet() b() {}
  @Greet('yo') c() {}
  @Greet({ word: 'bye' }) static d() {}
  @Greet({ word: undefined }) e() {}
  @Greet(undefined) f() {}
  @Bye g() {}
  @Text('> ') h() {}
  @Text('> ', '.') i() {}
  @Text('> ', { end: '.', case: 'lower' }) j() {}
  @Text({ prefix: '> ' }) k() {}
  @Text.with({ prefix: '> ' }) l() {}
  @Transform((value) => value * 2) m() {}
  @Transform n() {}
  @BySchema(['admin']) o() {}
}

class Wrong {
  // @ts-expect-error misspelt
  @Greet({ wrod: 'yo' }) a() {}
  // @ts-expect-error mistyped
  @Greet({ word: 1 }) b() {}
  // @ts-expect-error mistyped, by position
  @Greet(1) c() {}
  // @ts-expect-error one too many
  @Greet('a', 'b') d() {}
  // @ts-expect-error by position and by name
  @Greet('a', { word: 'b' }) e() {}
  // @ts-expect-error it has no options
  @Plain({ word: 'a' }) f() {}
  // @ts-expect-error required, bare
  @Text g() {}
  // @ts-expect-error required, called
  @Text() h() {}
  // @ts-expect-error required, among others
  @Text({ end: '.' }) i() {}
  // @ts-expect-error required, given as undefined
  @Text({ prefix: undefined }) j() {}
  // @ts-expect-error outside the annotated union
  @Text('> ', { case: 'title' }) k() {}
  // @ts-expect-error still required after another preset
  @Text.with({ end: '.' }) l() {}
  // @ts-expect-error mistyped, by the schema
  @BySchema('admin') m() {}
  // @ts-expect-error required, bare, on a static method
  @Text static n() {}
}
// @ts-expect-error required, bare, on a class
@Text
class WrongToo {}
// @ts-expect-error required, on a function
Text(() => 1);
// @ts-expect-error misspelt, in a preset
Greet.with({ wrod: 'yo' });
// @ts-expect-error mistyped, in a preset
Greet.with({ word: 1 });

// What is read back.
expectType(Role.optionsOf(Right, 'a')).toBe<Readonly<{ role: string }> | undefined>();
expectType(Role.membersOf(Right)[0]!.options.role).toBe<string>();
expectType(Text.optionsOf(Right)!.case).toBe<'upper' | 'lower' | undefined>();

import { biwrap, compose, marker } from 'biwrap';
import { expectType } from './expect-type.js';

type Role = 'admin' | 'editor';
declare const someRoles: Role[];
declare const anything: any;

export const Roles = marker({ positional: ['...roles'], types: {} as { roles: Role[] } });
export const Needs = marker({
  required: ['roles'],
  positional: ['...roles'],
  types: {} as { roles: Role[] },
});
export const Moded = biwrap((fn, options: { mode: 'all' | 'any'; roles: Role[]; note: string }) => fn, {
  defaults: { mode: 'all', note: '' },
  positional: ['mode', '...roles'],
});
export const NeedsMore = marker({
  required: ['roles'],
  defaults: { mode: 'all', note: '' },
  positional: ['mode', '...roles'],
  types: {} as { roles: Role[] },
});
const Preset = marker({
  positional: ['...roles'],
  defaults: { roles: ['admin'] },
  types: {} as { roles: Role[] },
});
expectType(Preset.optionsOf({})!.roles).toBe<Role[]>();
export const Untyped = marker({ positional: ['...values'] });

expectType(Roles.allOptionsOf(class {}, 'a')[0]!.roles).toBe<Role[]>();
expectType(Untyped.optionsOf('any value')!.values).toBe<unknown[]>();
expectType(Roles.membersOf(undefined).length).toBe<number>();
biwrap((fn, options) => expectType(options).toBe<{ readonly n: number; readonly key?: string }>(), {
  defaults: { n: 1 },
  positional: ['key'],
  types: {} as { key: string },
});
// @ts-expect-error a type for an option that the config doesn't declare
marker({ types: {} as { roles: Role[] } });

@Roles('admin')
@Untyped
class Rest {
  @Roles a() {}
  @Roles() b() {}
  @Roles('admin', 'editor') c() {}
  @Roles(...someRoles) d() {}
  @Needs(...someRoles) spread() {}
  @NeedsMore('all', ...someRoles, { note: 'n' }) spreadInside() {}
  // @ts-expect-error not roles
  @Needs(...['guest']) wrongSpread() {}
  // @ts-expect-error it needs one after the mode
  @NeedsMore('all') modeAlone() {}
  @Roles({ roles: ['admin'] }) e() {}
  @Roles(anything) f() {}
  @Needs('admin') g() {}
  @Needs.with({ roles: ['admin'] }) h() {}
  @Moded('any', 'admin', 'editor', { note: 'n' }) i() {}
  @Moded(undefined, 'admin') j() {}
  @Untyped k() {}
  @Untyped(1, 'a', null) l = 1;
  @Roles.skip m() {}
  @Roles.skip() n() {}
  // @ts-expect-error not a role
  @Roles('admin', 'guest') o() {}
  // @ts-expect-error an array goes by name
  @Roles(['admin']) p() {}
  // @ts-expect-error it needs one
  @Needs() q() {}
  // @ts-expect-error bare too
  @Needs r() {}
  // @ts-expect-error by position and by name
  @Roles('admin', { roles: [] }) s() {}
  // @ts-expect-error skip is for methods
  @Roles.skip t = 1;
}
expectType(Needs(Rest, ...someRoles)).toBe<typeof Rest>();
export const generic = <R extends Role>(role: R) => void Needs(role);
expectType(Roles(Rest, 'admin', 'editor')).toBe<typeof Rest>();

type Tracked = { event: string; props: Record<string, string> };
export const Track = marker({ positional: ['event', 'props'], types: {} as Tracked });
export const Loose = marker({ positional: ['event', 'props'], types: {} as Tracked, named: false });
export const Module = marker({
  required: ['metadata'],
  positional: ['metadata'],
  named: false,
  types: {} as { metadata: { providers?: unknown[] } },
});
interface Point {
  x: number;
}
const At = marker({ positional: ['point'], types: {} as { point: Point } });
const Logged = marker({ positional: ['logger'], types: {} as { logger: { warn(line: string): void } } });

@Module({ providers: [] })
class Objects {
  @Loose('open', { by: 'menu' }) a() {}
  @Loose b() {}
  @Loose field = 1;
  @Loose.with({ event: 'open' }) c() {}
  @Track('open', { props: { by: 'menu' } }) d() {}
  @Track('open', { by: 'menu' }, {}) e() {}
  @At(new DOMPoint()) f() {}
  @At(undefined) g() {}
  @Logged(console) h() {}
  // @ts-expect-error a last plain object is the named options
  @Track('open', { by: 'menu' }) i() {}
  // @ts-expect-error also where the type is an interface
  @At({ x: 1 }) j() {}
  // @ts-expect-error there are no names
  @Loose({ event: 'open' }) k() {}
}
// @ts-expect-error required
@Module
class Bare {}

export const Auth = compose(
  ({ roles }: { roles: Role[] }, site) => [Roles(...roles), site.static && Untyped, undefined],
  { positional: ['...roles'] },
);
export const OnMethods = compose(() => Roles, { on: ['method'], onClass: 'methods' });

@Auth
class Composed {
  @Auth('admin') a() {}
  @Auth b = 1;
  @Auth() static c = 'any value';
  @OnMethods d() {}
  // @ts-expect-error not a role
  @Auth('guest') e() {}
  // @ts-expect-error a field is outside `on`
  @OnMethods f = 1;
}
// @ts-expect-error a part is a decorator
compose(() => ['text']);
// @ts-expect-error it must return something
compose(() => {});

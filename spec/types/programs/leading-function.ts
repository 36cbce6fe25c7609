import { around, type Call, compose, marker } from 'biwrap';
import { expectType } from './expect-type.js';

type KeyFn = (...args: any[]) => unknown;
type ErrorClass = new (...args: any[]) => Error;
export class NotFound extends Error {}

// Each of these takes a function or class first, and lacks `leadingFunction: 'option'`.
const keyed = { positional: ['key'], defaults: { key: undefined as KeyFn | undefined } } as const;
export const Lock = around((call: Call<unknown[], Promise<unknown>>) => call.proceed(), keyed);
export const Keyed = around((call) => call.proceed(), keyed);
export const Composed = compose(() => [], { ...keyed, on: ['method'] });
export const Catch = around((call, options: { type: ErrorClass; handler: () => unknown }) => call.proceed(), {
  required: ['type', 'handler'],
  positional: ['type', 'handler'],
});
export const Link = marker({
  required: ['to'],
  positional: ['to'],
  named: false,
  types: {} as { to: ErrorClass },
});
export const Filters = marker({ positional: ['...types'], types: {} as { types: ErrorClass[] } });
export const Value = marker({ positional: ['value'], on: ['method'] });
const Named = marker({ positional: ['key'], on: ['method'], types: {} as { key: string | KeyFn } });
const Later = marker({ positional: ['name', 'key'], types: {} as { name: string; key: KeyFn } });
const Mended = around((call) => call.proceed(), { ...keyed, leadingFunction: 'option' });

declare const anything: any;
declare const nameOrKey: string | KeyFn;
declare const maybeKey: KeyFn | undefined;
declare const unknownValue: unknown;
declare const decorator: (target: object, key: unknown, descriptor?: PropertyDescriptor) => void;

const Loose = around((call, options: { value?: any; log?: boolean }) => call.proceed(), {
  positional: ['value'],
  defaults: { log: false },
  on: ['class', 'method'],
});
const LooseList = marker({ positional: ['...values'], types: {} as { values: any[] } });
const LooseValue = marker({ positional: ['value'], named: false, types: {} as { value: any } });

class Wrong {
  // @ts-expect-error an option that is typed any
  @Loose(() => 1) loose() {}
  // @ts-expect-error it doesn't return a promise, so it can't be the function to wrap
  @Lock((id: string) => id) async a(id: string) {}
  // @ts-expect-error it could be wrapped, but the result would be called in place of the decorator
  @Keyed((...args: any[]) => args[0]) b(id: string) {}
  // @ts-expect-error the same, without annotations
  @Keyed((from, to) => from.id) c(id: string) {}
  // @ts-expect-error a preset
  @(Lock.with({})((id: string) => id)) async d(id: string) {}
  // @ts-expect-error a class, and then a function
  @Catch(NotFound, () => null) e() {}
  // @ts-expect-error without names
  @Link(NotFound) f() {}
  // @ts-expect-error an option of any type
  @Value(() => 1) g() {}
  // @ts-expect-error an option that may also be a string
  @Named((id: string) => id) h() {}
  // @ts-expect-error compose
  @Composed((id: string) => id) i() {}
}
// @ts-expect-error as a part
compose(() => [Lock((id: string) => id)]);

class Right {
  @Lock async a() {}
  @Lock() async b() {}
  @Lock({ key: (id) => id }) async c() {}
  @Lock(maybeKey) async d() {}
  @Named(nameOrKey) @Named('name') @Named(anything) @Named(anything as never) e() {}
  @Value(unknownValue) @Value(anything) @Value(1) f() {}
  @Later('name', (id) => id) g() {}
  @Mended((id) => id) h() {}
  @Catch(anything, () => null) @Catch({ type: NotFound, handler: () => null }) i() {}
  @Keyed(anything) @Link(anything) @Composed(anything) j() {}
  @Keyed(decorator) k() {}
  @Loose({ value: 1 }) @Loose({ log: true }) @Loose(anything) @Loose(1) @Loose() l() {}
  @LooseList({ values: [1] }) @LooseList(1, 2) @LooseValue({ a: 1 }) @LooseValue(anything) m() {}
}
export const forwarding = <Key extends string | KeyFn, Given>(key: Key, value: Given): MethodDecorator[] => [
  Named(key),
  Value(value),
  Loose(value),
];

const load = async (id: string) => id;
expectType(Lock(load)).toBe<typeof load>();
expectType(Lock(load, (id) => id)).toBe<typeof load>();
expectType(Loose(Right, 1)).toBe<typeof Right>();
expectType(Lock(load, anything)).toBe<typeof load>();
expectType(Lock(load, { key: (id) => id })).toBe<typeof load>();
expectType(Keyed((id = 1) => id)).toBe<(id?: number) => number>();
expectType(Catch(load, NotFound, () => null)).toBe<typeof load>();
expectType(Link(Right, NotFound)).toBe<typeof Right>();
expectType(Filters(Right, NotFound)).toBe<typeof Right>();
export const wrapping = <F extends () => Promise<void>>(fn: F): F => Lock(fn);
export const lengths = ['a'].map(Keyed((text: string, index: number) => text.length + index));
export const handler: (text: string) => number = Keyed((text) => text.length);

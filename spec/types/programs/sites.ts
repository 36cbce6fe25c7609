import { marker } from 'biwrap';
import {
  Greet,
  OnlyAsync,
  OnlyClasses,
  OnlyFields,
  OnlyGetters,
  OnlyMethods,
  Role,
  Tag,
  TakesId,
  Text,
  Transform,
  Yo,
} from './definitions.js';
import { expectType } from './expect-type.js';

declare function add(a: number, b: number): number;
declare function first<T>(items: T[]): T;
declare function parse(text: string): number;
declare function parse(value: number): string;

expectType(Greet(add)).toBe<typeof add>();
expectType(Greet(add, { word: 'bye' })).toBe<typeof add>();
expectType(Greet(add, 'bye')).toBe<typeof add>();
expectType(Greet('bye')(add)).toBe<typeof add>();
expectType(Greet()(add)).toBe<typeof add>();
expectType(Text(add, '> ', { end: '.' })).toBe<typeof add>();
expectType(Transform()(add)).toBe<typeof add>();
expectType(Role(add)).toBe<typeof add>();
expectType(Greet(first)).toBe<typeof first>();
expectType(Greet(parse)).toBe<typeof parse>();
expectType(Greet((n: number) => n > 0)(1)).toBe<boolean>();

expectType(Greet((n = 1) => n)).toBe<(n?: number) => number>();
expectType(Greet()((n = 1) => n)).toBe<(n?: number) => number>();
expectType(TakesId((id) => id.toFixed())).toBe<(id: number) => string>();
export const wrapAny = <F extends (...args: never[]) => unknown>(fn: F): F => Greet(fn);
// @ts-expect-error as anywhere else, a parameter needs a type
Greet((untyped) => untyped);

@Greet
@Yo
@Transform()
@OnlyClasses
@Role
class Right {
  @Greet generic<T>(value: T) {
    return value;
  }
  overloaded(value: string): string;
  overloaded(value: number): number;
  @Greet overloaded(value: unknown) {
    return value;
  }
  @Greet private hidden() {}
  @Greet *[Symbol.iterator]() {}
  @Greet get colour() {
    return 'red';
  }
  @Greet set size(value: number) {}
  @Greet accessor weight = 1;
  @Greet static make = () => 1;
  @Greet() private static secret = () => 1;
  @Role field = 1;
  @Role('admin') static staticField = 1;
  @OnlyFields only = 1;
  @OnlyMethods method() {}
  @OnlyGetters get getter() {
    return 1;
  }
  @OnlyAsync async load(id: number) {}
  @OnlyAsync get ready() {
    return Promise.resolve(1);
  }
  @TakesId find(id: number) {
    return '';
  }
  @Tag bare() {}
  @Tag('called') called() {}
}
expectType(Greet(Right)).toBe<typeof Right>();

@Greet
abstract class Abstract {}

@Greet()
class Singleton {
  private constructor() {}
}

@OnlyAsync
class AllAsync {
  count = 0;
  async load() {}
}

class Wrong {
  // @ts-expect-error a getter is outside `on`
  @OnlyMethods get a() {
    return 1;
  }
  // @ts-expect-error a method is outside `on`
  @OnlyGetters b() {}
  // @ts-expect-error a method is outside `on`, called
  @OnlyFields() c() {}
  // @ts-expect-error a static method is outside `on`
  @OnlyClasses static d() {}
  // @ts-expect-error a field is outside `on`
  @OnlyMethods static e = () => 1;
  // @ts-expect-error the field holds no function
  @Greet static f = 1;
  // @ts-expect-error the instance field holds no function
  @Greet g = 1;
  // @ts-expect-error the result doesn't fit
  @OnlyAsync h() {}
  // @ts-expect-error the getter's result doesn't fit
  @OnlyAsync() get i() {
    return 1;
  }
  // @ts-expect-error the parameter doesn't fit
  @TakesId j(id: string) {
    return id;
  }
  // @ts-expect-error the factory's own types still hold
  @Tag(1) k() {}
}

// @ts-expect-error a class is outside `on`
@OnlyMethods
class WrongClass {}

// @ts-expect-error one of its methods doesn't fit
@OnlyAsync
class PartlyAsync {
  async load() {}
  save() {}
}

// @ts-expect-error bare, the class would be taken for the option
@Transform
class TakenForAnOption {}

// @ts-expect-error a function is outside `on`
OnlyMethods(add);
// @ts-expect-error a function is outside `on`, though a class is inside
OnlyClasses(add);
// @ts-expect-error the function doesn't fit
OnlyAsync(add);

// Options that look like a compiler's call stay options.
const Lookalike = marker({ defaults: { a: {}, b: '', c: 0 }, positional: ['a', 'b', 'c'] });
const Labelled = marker({ required: ['name'] });
class Lookalikes {
  [key: string]: unknown;
  @Lookalike({}, 'a', 0) called() {}
  @Lookalike bare() {}
  @Lookalike private hidden() {}
  @Labelled({ name: 'x' }) labelled() {}
}
expectType(Role(add, 'admin')).toBe<typeof add>();
expectType(Role(Right, 'admin')).toBe<typeof Right>();
expectType(Text(add, '> ', {})).toBe<typeof add>();
// @ts-expect-error a function's own name is not the required option
Labelled(add);

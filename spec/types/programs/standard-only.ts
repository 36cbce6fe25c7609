import { Memoize } from 'biwrap/decorators';
import { Greet, OnlyAsync, OnlyMethods, Role } from './definitions.js';
import { expectType } from './expect-type.js';

export class Sites {
  @Greet field = (n: number) => n;
  @Greet('yo') #secret() {}
  @Greet static #make = () => 1;
  @Role #marked = 1;
  @OnlyAsync load = async () => 1;

  // Here a getter is told from a method, even when it returns a function.
  // @ts-expect-error a getter is outside `on`
  @OnlyMethods get callback() {
    return () => 1;
  }
  // @ts-expect-error the field's function doesn't fit
  @OnlyAsync save = () => 1;
}

export class Parameters {
  // @ts-expect-error the standard has no parameter decorators
  method(@Role a: string) {}
}

class Overloaded {
  find(id: string): string;
  find(id: number): number;
  // tsc infers from the implementation.
  @Memoize.typed({ key: (id) => expectType(id).toBe<string | number>() })
  find(id: string | number) {
    return id;
  }
}

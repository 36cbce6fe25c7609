import { biwrap } from 'biwrap';
import { Greet, OnlyAsync, OnlyGetters, OnlyMethods, Role } from './definitions.js';

const OnlyNumbers = biwrap((fn: (...args: unknown[]) => number) => fn);

@Greet
abstract class Box<T, N extends number, F extends () => void> {
  declare value: T;
  declare count: N;
  @Role field?: T;
  @Greet accessor held: T | undefined;
  @Greet get bare(): T {
    return this.value;
  }
  @OnlyGetters() get called(): T | undefined {
    return this.value;
  }
  @Greet set stored(value: T) {}
  @Greet get callback(): F | undefined {
    return undefined;
  }
  @Greet get self(): this {
    return this;
  }
  @OnlyGetters get anything(): any {
    return 1;
  }
  @OnlyNumbers get size(): N {
    return this.count;
  }
  @OnlyNumbers measure(): N {
    return this.count;
  }
  @OnlyMethods put(value: T): this {
    return this;
  }
  @OnlyAsync async load(): Promise<T> {
    return this.value;
  }
  // @ts-expect-error T may be anything
  @OnlyNumbers unknown(): T {
    return this.value;
  }
}

function mixin<Base extends new (...args: any[]) => object>(Base: Base) {
  @Greet
  @Role('admin')
  class Mixed extends Base {
    @Greet bare() {}
    @Greet('yo') called() {}
    @Greet static bare() {}
    @Greet() static called() {}
    @Role field = 1;
    @Role() static field = 1;
  }
  return Greet(Mixed);
}

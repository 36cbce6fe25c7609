import { Memoize } from 'biwrap/decorators';
import { marker, optionalArguments } from 'biwrap';
import { Greet, OnlyMethods, Role } from './definitions.js';
import { expectType } from './expect-type.js';

const OnlyParameters = marker({ on: ['parameter'] });

class Sites {
  constructor(@Role a: string, @Role('admin') b: string) {}
  method(@Role a: string, @OnlyParameters() b: string) {}
  static method(@OnlyParameters a: string) {}

  // @ts-expect-error a wrapper can't reach an instance field
  @Greet field = () => 1;
  // @ts-expect-error nor when it is called
  @Greet() other = () => 1;
  // @ts-expect-error a parameter is outside a wrapper's default `on`
  wrapped(@Greet a: string) {}
  // @ts-expect-error a method is outside `on`
  @OnlyParameters notAParameter() {}
}

class WrappedConstructorParameter {
  // @ts-expect-error a constructor parameter is a parameter too
  constructor(@Greet a: string) {}
}

// Frameworks compose decorators through these types.
const asMethod: MethodDecorator = OnlyMethods();
const asClass: ClassDecorator = Greet('yo');
const asProperty: PropertyDecorator = Role('admin');
const asParameter: ParameterDecorator = Role();

const Get = optionalArguments((path?: string | string[]): MethodDecorator => asMethod);
const Module = optionalArguments((options?: { global?: boolean }): ClassDecorator => asClass);
const Rename = optionalArguments((from?: string, to?: string): PropertyDecorator => asProperty);
const Header = optionalArguments((name: string): MethodDecorator => asMethod);
const Catch = optionalArguments((...types: (new () => Error)[]): ClassDecorator => asClass, {
  leadingFunction: 'option',
});

@Module
@Module({ global: true })
@Catch(RangeError)
class Adopted {
  @Get a() {}
  @Get(':id') b() {}
  @Rename c = 1;
  @Rename('from', 'to') d = 1;
  // @ts-expect-error the factory needs an argument
  @Header e() {}
  // @ts-expect-error the factory's decorator is for methods
  @Get f = 1;
}
expectType(Module(Adopted, { global: true })).toBe<typeof Adopted>();

// @ts-expect-error bare, the class would be taken for an argument
@Catch
class Filter {}

class Overloaded {
  find(id: string): string;
  find(id: number): number;
  // tsc infers from the last overload alone.
  @Memoize.typed({ key: (id) => expectType(id).toBe<number>() })
  find(id: string | number) {
    return id;
  }
}

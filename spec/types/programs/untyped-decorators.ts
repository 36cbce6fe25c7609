// Decorators that are typed as `Function`, as most of routing-controllers' and sequelize-typescript's are.
/* eslint-disable @typescript-eslint/no-unsafe-function-type -- that type is the subject here */
import { compose, optionalArguments } from 'biwrap';
import { expectType } from './expect-type.js';

declare function get(route?: RegExp, options?: { transform?: boolean }): Function;
declare function get(route?: string, options?: { transform?: boolean }): Function;
declare function table(options?: { name?: string }): Function;
declare function header(name: string): Function;
declare function tag(value?: unknown): Function;
declare function authorized(): Function;
declare function authorized(role: any): Function;
declare function before(...middlewares: Function[]): Function;

export const Get = optionalArguments(get);
export const Table = optionalArguments(table);
export const Header = optionalArguments(header);
export const Tag = optionalArguments(tag);
export const Authorized = optionalArguments(authorized);
export const Before = optionalArguments(before, { leadingFunction: 'option' });
export const Route = compose(({ path }) => [get(path), path === '/' && header('root'), undefined], {
  defaults: { path: '/' },
  positional: ['path'],
});
export const Single = compose(() => get());

@Table
@Table()
@Table({ name: 'users' })
@Tag
@Authorized
@Authorized('admin')
@Route
@Before(() => {})
class Users {
  @Get @Tag @Route @Single @Before @Authorized bare() {}
  @Get() @Tag() @Route() @Single() @Before() called() {}
  @Get('/a') @Get(/a/, { transform: true }) @Tag({}) @Tag('a') @Route('/a') @Header('a') given() {}
  @Table @Table() @Tag @Route field = 1;
  @Get @Tag static list() {}
  @Get @Tag private hidden() {}
  @Table @Tag private secret = 1;
  @Get @Tag private static find() {}
  @Get get size() {
    return 1;
  }
  // @ts-expect-error the factory needs an argument
  @Header missing() {}
  // @ts-expect-error not a route
  @Get(1) wrong() {}
  // @ts-expect-error not an option
  @Table({ nam: 'a' }) misspelt() {}
}
expectType(Table(Users, { name: 'users' })).toBe<typeof Users>();
expectType(Route(Users, '/a')).toBe<typeof Users>();
expectType(Get((id: number) => id, '/a')).toBe<(id: number) => number>();
expectType(Get('/a')).toBe<Function>();

// @ts-expect-error bare, the class would be taken for an argument
@Before
class Bare {}

// @ts-expect-error a class is no decorator
compose(() => [Users]);
// @ts-expect-error nor here
optionalArguments(() => Users);

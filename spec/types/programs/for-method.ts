import { around, type Call, type ForMethod } from 'biwrap';
import { expectType } from './expect-type.js';

const Lock = around(
  (call: Call<unknown[], Promise<unknown>>, options: { keys: (...args: any[]) => string[] }) =>
    call.proceed(),
  { required: ['keys'], on: ['method'] },
);
export const Locked = <Args extends unknown[]>(keys: NoInfer<(...args: Args) => string[]>) =>
  Lock({ keys }) as ForMethod<Args, Promise<unknown>>;

const Ordered = around((call, options: { field: PropertyKey }) => call.proceed(), { required: ['field'] });
export function SortBy<Row>(field: NoInfer<keyof Row>): ForMethod<never, Row[]> {
  return Ordered({ field });
}

export const Watched = <Args extends unknown[], Result, Self>(
  watch: NoInfer<(self: Self, result: Result, args: Args) => void>,
) => Ordered({ field: watch.name }) as ForMethod<Args, Result, Self>;

declare const ForTenants: ForMethod<[id: string], unknown, { tenant: string }>;

class Wallets {
  tenant = 'a';
  @Locked((from, to) => [from, to]) async transfer(from: string, to: string, amount: number) {}
  @Locked((id) => [id]) untyped(id: any): any {}
  // @ts-expect-error an amount is no key
  @Locked((from, amount) => [from, amount]) async withdraw(from: string, amount: number) {}
  // @ts-expect-error it must return a promise
  @Locked((id) => [id]) sync(id: string) {}

  @SortBy('price') list(shop: string) {
    return [{ price: 1 }];
  }
  @SortBy<{ price: number }>('price') named() {
    return [{ price: 1, name: 'tea' }];
  }
  // @ts-expect-error no such field
  @SortBy('prise') misspelt() {
    return [{ price: 1 }];
  }
  // @ts-expect-error it returns no list
  @SortBy<{ price: number }>('price') single() {
    return { price: 1 };
  }

  @Watched((self, result, [id]) => {
    expectType(self).toBe<Wallets>();
    expectType(result).toBe<boolean>();
    expectType(id).toBe<string>();
  })
  @ForTenants
  has(id: string) {
    return id === this.tenant;
  }
  @Watched((self) => expectType(self).toBe<typeof Wallets>()) static create() {}
  // @ts-expect-error it takes no string
  @ForTenants byNumber(id: number) {}
}

class Global {
  // @ts-expect-error its objects have no tenant
  @ForTenants has(id: string) {}
}

// Frameworks compose decorators through this type.
export const asMethod: MethodDecorator = Locked(() => ['all']);

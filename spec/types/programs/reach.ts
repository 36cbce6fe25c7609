import { around, aspect, biwrap, type Call, marker } from 'biwrap';
import { Debounce, Delay, Memoize, Validate } from 'biwrap/decorators';
import * as nestjs from 'biwrap/nestjs';
import { expectType } from './expect-type.js';

export const AsyncOnly = Delay.with({}, { methods: 'async', inherited: true, name: 'AsyncOnly' });
export const Chosen = Delay.with({ ms: 1 }, { methods: (fn, { name }) => name !== fn.name });
const Made = biwrap((fn: (id: number) => Promise<unknown>) => fn, { methods: 'async' });

@AsyncOnly
@Chosen(5)
@Made
class Mixed {
  async load(id: number) {}
  allowed() {
    return false;
  }
}
// @ts-expect-error without `methods`, all must fit
@Delay.with({})
class Unfiltered extends Mixed {}
// @ts-expect-error an async method must still fit
@Made
class WrongParameter {
  async load(id: string) {}
}
class Direct {
  // @ts-expect-error `methods` is for classes
  @AsyncOnly sync() {}
}
// @ts-expect-error not a key that a user may adjust
Delay.with({}, { on: ['method'] });

export const Setter = biwrap((fn: (value: string) => void) => fn, { pair: 'setter' });
const OnSetters = biwrap((fn) => fn, { on: ['setter'] });
class Pairs {
  @Setter accessor a = '';
  @OnSetters accessor b = '';
  @Validate([String]) accessor c = '';
}

// State for each object.
declare function debounce<F>(fn: F): F & { cancel(): void };
export const Debounced = biwrap((fn, { ms }) => debounce(fn), { defaults: { ms: 100 }, per: 'object' });
Debounced.stateOf({}, 'save')?.cancel();
Debounced.with({ ms: 1 }).with({}).stateOf({}, 'save')?.cancel();
const Inline = biwrap(
  (fn) => {
    let calls = 0;
    return Object.assign(
      function (this: unknown, ...args: unknown[]) {
        calls++;
        return fn.apply(this, args);
      },
      { calls: () => calls },
    );
  },
  { per: 'object' },
);
expectType(Inline.stateOf({}, 'a')?.calls()).toBe<number | undefined>();
biwrap(
  (fn) =>
    function (...args) {
      return fn.apply(this, args);
    },
  { per: 'object' },
);
export class Counter {
  calls = 0;
  around(call: Call) {
    return call.proceed();
  }
}
export const Counted = aspect(Counter, { per: 'object' });
expectType(Counted.stateOf({}, 'a')).toBe<Counter | undefined>();
// @ts-expect-error the default has no state for each object
aspect(Counter).stateOf({}, 'a');
// @ts-expect-error advice has no state
around((call) => call.proceed(), { per: 'object' });
// @ts-expect-error nor has a marker
marker({ per: 'object' });

// A preset keeps a decorator's extra members.
export const Brief = Memoize.with({ ttlMs: 5 });
Brief.clear({});
Debounce.with({ ms: 5 }).cancel({}, 'save');

export const Audit = nestjs.aspect(Counter);
expectType(Audit.connect(new Mixed(), { around: (call) => call.proceed() })).toBe<Mixed>();
Audit.with({}).connect({}, new Counter());
// @ts-expect-error not an aspect
Audit.connect({}, {});

// The type of `self`.
export const OfTenant = around((call: Call<unknown[], unknown, { tenant: string }>) => call.self.tenant);
@OfTenant
class Scoped<T> {
  tenant = '';
  @OfTenant a(value: T) {}
  @OfTenant() get b() {
    return 1;
  }
  // @ts-expect-error the class itself has no tenant
  @OfTenant static c() {}
}
// @ts-expect-error no tenant
@OfTenant
class Unscoped {
  // @ts-expect-error no tenant
  @OfTenant a() {}
  // @ts-expect-error no tenant
  @OfTenant() b() {}
}
// @ts-expect-error a function has no class
OfTenant(() => {});

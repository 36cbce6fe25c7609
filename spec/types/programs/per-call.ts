import { around, aspect, type Call, observe } from 'biwrap';
import { expectType } from './expect-type.js';

export const Fallback = around(
  (call, options) => {
    expectType(call).toBe<Call>();
    expectType(options).toBe<{ readonly value: number }>();
    return call.proceed() ?? options.value;
  },
  { defaults: { value: 0 }, positional: ['value'] },
);

export const Traced = observe(
  (call, { label }: { label: string }) => ({ success: (result) => expectType(result).toBe<unknown>() }),
  { required: ['label'], positional: ['label'] },
);

export const Rounded = around((call: Call<[id: string], number>) => Math.round(call.proceed(['id'])));

export class Limit {
  around(call: Call, { max }: { max: number }) {
    return max && call.proceed();
  }
}
export const Limited = aspect(Limit, { required: ['max'] });
export const Bare = aspect(
  class {
    around(call: Call) {
      return call.proceed();
    }
  },
  { defaults: { note: '' } },
);

// @ts-expect-error an annotated option that the config doesn't declare
aspect(Limit);
class NeedsService {
  constructor(service: object) {}
  around() {}
}
// @ts-expect-error only a framework's `aspect` can fill a constructor's parameters
aspect(NeedsService);
// @ts-expect-error not an aspect
aspect(class {});
// @ts-expect-error begin must be synchronous
observe(async () => ({}));
// @ts-expect-error a class has no calls to intercept
around((call) => call.proceed(), { onClass: 'self' });

class Uses {
  @around((call) => call.proceed()) inline() {}
  @Fallback a() {}
  @Fallback(1) b() {}
  @Traced('c') c() {}
  @Limited({ max: 1 }) d() {}
  @Bare({ note: 'e' }) e() {}
  @Rounded f(id: string) {
    return 1.5;
  }
  // @ts-expect-error mistyped
  @Fallback('1') g() {}
  // @ts-expect-error required
  @Traced h() {}
  // @ts-expect-error mistyped
  @Limited({ max: '1' }) i() {}
  // @ts-expect-error the method doesn't fit the annotated call
  @Rounded j(id: string) {
    return id;
  }
}
expectType(Fallback((n: number) => [n])).toBe<(n: number) => number[]>();
expectType(Limited.optionsOf(Uses, 'd')!.max).toBe<number>();

import {
  createRegistry,
  Dedupe,
  Delay,
  Log,
  Measure,
  Memoize,
  Queued,
  Retry,
  Suppress,
  Timeout,
  Validate,
} from 'biwrap/decorators';
import { expectType } from './expect-type.js';

export const Patient = Retry.with({ attempts: 9 });
export const Cached = Memoize(1000);
export const commands = createRegistry<() => string>();
export const { Register } = commands;

class Uses {
  @Delay async a() {}
  @Delay(5) b(id: number) {
    return Promise.resolve(id);
  }
  @Dedupe((user) => user.id) c(user: { id: number }) {}
  @Suppress((error: Error) => error.message, { fallback: 1 }) d() {}
  @Memoize({ store: new Map<string, unknown>() }) get e() {
    return 1;
  }
  @Validate([String, BigInt, undefined, Date]) f() {}
  @Log('warn', { logger: console }) @Timeout @Patient @Register g() {}
  @Queued @Queued(5) @Queued({ key: (id: number) => id }) async queued(id: number) {}
  @Retry({ onRetry: (error, attempt, delayMs) => attempt + delayMs }) @Log({ values: false }) told() {}
  // @ts-expect-error a queued call can give its caller only a promise
  @Queued sync() {}
  // @ts-expect-error only a promise can wait
  @Delay h() {}
  // @ts-expect-error record is required
  @Measure i() {}
  // @ts-expect-error not a level
  @Log('loud') j() {}
  // @ts-expect-error a duration is a number
  @Timeout('5s') k() {}
}

// @ts-expect-error bare, the class would be taken for the handler
@Suppress
class Whole {}

expectType(Memoize(<T>(value: T) => value)('a' as const)).toBe<'a'>();
expectType(commands.get('a')).toBe<(() => string) | undefined>();
expectType(Retry.optionsOf(Uses, 'g')!.attempts).toBe<number>();

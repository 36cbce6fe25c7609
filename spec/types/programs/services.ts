import {
  Cached,
  createQueue,
  Debounce,
  Dedupe,
  Delay,
  Memoize,
  Queued,
  type QueueOptions,
  Retry,
  type SharedQueue,
  Throttle,
  Timeout,
  ValidationError,
  WarnSlow,
} from 'biwrap/decorators';
import { expectType } from './expect-type.js';

declare const config: { readonly ms: number; readonly text: string; readonly optional: number | undefined };
const store = new Map<string, unknown>();

export const accounts = createQueue({ maxWaitMs: config.optional } satisfies QueueOptions);
export const { Queued: InTurn, drain } = accounts;
export const ByAccount = accounts.Queued.with({ key: (id: string) => id });
export const Patient = Retry.with({ from: () => ({ attempts: config.ms }) });
expectType(accounts).toBe<SharedQueue>();
expectType(accounts.drain()).toBe<Promise<void>>();
expectType(accounts.Queued(async (id: string) => id)('a')).toBe<Promise<string>>();
// @ts-expect-error the counts are read only
accounts.running = 0;
// @ts-expect-error a use has the key
createQueue({ key: () => 1 });

class Bank {
  @accounts.Queued async bare() {}
  @accounts.Queued({ key: (id: bigint) => id }) async pay(id: bigint) {}
  @Queued(2, { maxWaitMs: 5 }) async limited() {}
  // @ts-expect-error a queued call can give its caller only a promise
  @accounts.Queued sync() {}
  // @ts-expect-error a date locks nothing
  @accounts.Queued({ key: (day: Date) => day }) async close(day: Date) {}
  // @ts-expect-error nor does a missing id
  @accounts.Queued({ key: (id?: string) => id }) async open(id?: string) {}
  // @ts-expect-error the queue has the limits
  @accounts.Queued({ concurrency: 2 }) async wide() {}
}

// @ts-expect-error a method of it gives no promise
@accounts.Queued
class Whole {
  sync() {}
}

interface Policy {
  attempts: number;
}

export class Rates {
  private readonly config = config;
  private readonly policy: Policy = { attempts: 1 };

  @Retry(3, { from: (self: Rates) => ({ attempts: self.config.ms, delayMs: self.config.optional }) })
  @Retry({ from: (self: Rates) => self.policy })
  @Timeout({ from: (self: Rates) => ({ ms: self.config.ms }) })
  @Memoize({ from: () => ({ ttlMs: 1, max: 1 }) })
  @Cached('rates', { store, from: () => ({ ttlMs: 1, storeTimeoutMs: 1 }) })
  @Debounce({ from: () => ({ ms: 1, maxWaitMs: 1 }) })
  @Throttle({ from: () => ({ ms: 1 }) })
  @Delay({ from: () => ({ ms: 1 }) })
  @Queued({ from: () => ({ concurrency: 1, maxWaitMs: 1 }) })
  @WarnSlow({ from: () => ({ ms: 1 }) })
  async load() {}

  // @ts-expect-error an environment variable is a string
  @Timeout({ from: (self: Rates) => ({ ms: self.config.text }) }) async text() {}
  // @ts-expect-error no such option
  @Retry({ from: () => ({ atempts: 3 }) }) async misspelt() {}
  // @ts-expect-error not a number
  @Debounce({ from: () => ({ leading: true }) }) async flag() {}
  // @ts-expect-error nothing can wait for it
  @Timeout({ from: async () => ({ ms: 1 }) }) async late() {}
  // @ts-expect-error Dedupe has no numbers
  @Dedupe({ from: () => ({}) }) async shared() {}

  @Cached('rates', { store, bypass: (id: number) => id > 0, ttlFor: (token: { ms: number }) => token.ms })
  @Memoize({ bypass: () => true, ttlFor: () => undefined })
  @Dedupe({ bypass: () => true })
  async find(id: number) {}
  // @ts-expect-error a promise would be taken for true
  @Memoize({ bypass: async () => false }) async asking() {}
  // @ts-expect-error a time is a number
  @Memoize({ ttlFor: () => new Date() }) async until() {}

  @Debounce({ leading: true, trailing: false }) async click() {
    expectType(Memoize.evict(this, 'find', 1)).toBe<void>();
    // @ts-expect-error the id is a number
    Memoize.evict(this, 'find', 'a');
    expectType(Debounce.drain(this, 'load')).toBe<Promise<void>>();
    await Throttle.with({}).drain(this);
  }
}

export function statusFor(error: Error): number {
  if (error instanceof ValidationError) return 400;
  expectType(error).toBe<Error>();
  return 500;
}

import { around, mapResult } from 'biwrap';
import {
  Cached,
  Debounce,
  Dedupe,
  Log,
  type LogOptions,
  Memoize,
  Retry,
  Suppress,
  Throttle,
  WarnSlow,
  type WarnSlowOptions,
} from 'biwrap/decorators';
import * as stock from 'biwrap/decorators';
import { BehaviorSubject, type Observable, of } from 'rxjs';
import { expectType } from './expect-type.js';

export const Envelope = around((call) => mapResult(call.proceed, { value: (data) => ({ data }) }));
expectType(mapResult(() => 1, { value: (n) => n.toFixed() })).toBe<string>();
expectType(mapResult(() => 1, { error: () => null })).toBe<number | null>();
expectType(mapResult(async () => 1, { value: async (n) => n.toFixed() })).toBe<Promise<string>>();
expectType(mapResult(() => of(1), { value: (n) => n + 1 })).toBe<Observable<number>>();
expectType(mapResult(() => of(1), { value: (n) => n.toFixed() })).toBe<Observable<unknown>>();
expectType(mapResult(() => new BehaviorSubject(1), { value: (subject) => subject.value })).toBe<number>();
// @ts-expect-error misspelt
mapResult(() => 1, { values: String });

declare const keyvLike: {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown): Promise<boolean>;
  delete(key: string): Promise<boolean>;
  clear(): Promise<void>;
};
declare const vague: Record<'get' | 'set' | 'delete', (...args: unknown[]) => unknown>;

class Uses {
  logger = console;
  store = keyvLike;
  @Debounce a() {}
  @Debounce(5, { leading: true }) async b() {
    return 1;
  }
  @Throttle({ trailing: false }) c(n: number): void {}
  @Cached('users', { store: keyvLike }) async d() {}
  @Cached({ name: 'users', store: (self: Uses) => self.store, key: (user) => user.id }) async e() {}
  @Log({ logger: (self) => self.logger, errorLevel: 'error', errorMessage: true }) f() {}
  @WarnSlow({ logger: (self: Uses) => self.logger }) g() {}
  @Memoize({ store: vague }) h() {}
  @Suppress({ recover: (error, id: number) => [id] }) i() {}
  @Retry({
    async when(this: Uses) {
      return !this.store;
    },
  })
  @Dedupe
  async j() {}
  // @ts-expect-error a call that is put off can't return a number
  @Debounce k() {
    return 1;
  }
  // @ts-expect-error it needs a store
  @Cached('users') async l() {}
  // @ts-expect-error it is for async methods
  @Cached('users', { store: keyvLike }) m() {}
  // @ts-expect-error an async store
  @Memoize({ store: keyvLike }) n() {}
}

export const write = (log: LogOptions, slow: WarnSlowOptions) => [
  log.logger.info?.(''),
  slow.logger.warn(''),
];

// A function of type `any` is not taken for the first option, whatever follows it.
declare const untyped: any;
Log(untyped, { logger: untyped })(1, 2, 3, 4);
export const retrying = <N extends number>(attempts: N) => Retry(attempts)(() => 1);

// A library can export each of these, and emit its declarations.
export const aliases = [Dedupe, Log, Retry, Suppress, WarnSlow] as const;
export const everyExport = { ...stock };

type Stock = typeof stock;
type DecoratorName = { [Name in keyof Stock]: 'with' extends keyof Stock[Name] ? Name : never }[keyof Stock];

export const Adjusted = {
  Cached: Cached.with({ name: 'all' }),
  Debounce: Debounce.with({ ms: 1 }),
  Dedupe: Dedupe.with({}),
  Delay: stock.Delay.with({ ms: 1 }),
  Log: Log.with({ level: 'warn' }),
  Measure: stock.Measure.with({ record() {} }),
  Memoize: Memoize.with({ max: 1 }),
  Queued: stock.Queued.with({ concurrency: 2 }),
  Retry: Retry.with({ attempts: 2 }),
  Suppress: Suppress.with({}),
  Throttle: Throttle.with({}, { methods: 'async' }),
  Timeout: stock.Timeout.with({ ms: 1 }),
  Validate: stock.Validate.with({}),
  WarnSlow: WarnSlow.with({ ms: 1 }),
} satisfies Record<DecoratorName, unknown>;
export const queue = stock.createQueue();
export const Locked = queue.Queued.with({ key: (id: string) => id });
export const applied = [Debounce(1), Cached('all', { store: keyvLike }), WarnSlow(1), Retry.skip] as const;

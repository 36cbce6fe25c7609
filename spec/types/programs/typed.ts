// `D.typed` on each kind of method. typed-uses.ts makes a program that has each callback of each decorator.
import { around, compose } from 'biwrap';
import {
  Cached,
  createQueue,
  createRegistry,
  Debounce,
  Dedupe,
  Log,
  Measure,
  Memoize,
  Queued,
  Retry,
  Suppress,
} from 'biwrap/decorators';
import { type Observable, of, Subject } from 'rxjs';
import { expectType } from './expect-type.js';

interface User {
  id: number;
}
const store = new Map<string, unknown>();
const queue = createQueue();
declare const anything: any;

export const Stored = Cached.with({ store });
export const Named = Stored.with({ name: 'orders' }).with({ ttlMs: 1 });
export const Recorded = Measure.with({ record: () => {} });
export const ById = Memoize.with({ key: (user) => user.id });
export const { typed: detached } = Stored;

class Methods {
  private readonly tenant = 'a';
  private readonly cache = store;
  static region = 'eu';

  @Memoize.typed({ key: (user) => user.id }) fewer(user: User, page: number) {}
  @Memoize.typed({ key: () => 1 }) none(user: User) {}
  @Memoize.typed({ key: (user: { id: number | string }) => user.id }) annotated(user: User) {}
  @Memoize.typed({ key: undefined, ttlMs: undefined }) unset(user: User) {}
  @Memoize.typed(anything) untypedOptions(user: User) {}
  @Memoize.typed({
    key: (page, size) =>
      expectType([page, size] as const).toBe<readonly [number | undefined, number | undefined]>(),
  })
  optional(page?: number, size = 10) {}
  @Memoize.typed({ key: (first, ...others) => expectType(others).toBe<string[]>() })
  rest(first: number, ...others: string[]) {}
  @Memoize.typed({ when: (found) => found.rows.length > 0 })
  async inferred(id: number) {
    return { rows: [this.tenant] };
  }
  @Memoize.typed({ key: (n) => n.toFixed(), when: (result) => result > 1 })
  recursive(n: number): number {
    return n < 2 ? 1 : n * this.recursive(n - 1);
  }
  @Memoize.typed({ key: (n) => n.toFixed(), when: (result) => result > 1 })
  recursiveAndInferred(n: number) {
    if (n > 0) this.recursiveAndInferred(n - 1);
    return n;
  }
  @Memoize.typed({ key: (user) => user.id, when: (result) => result.id > 0 })
  generic<T extends User>(user: T): T {
    return user;
  }
  @Queued.typed({ key: (value) => value.whatever })
  loose(value: any): any {}
  @Memoize.typed({ key: (value) => expectType(value).toBe<unknown>() })
  unknown(value: unknown): never {
    throw value;
  }
  @Memoize.typed({ when: (rows, id) => rows.length > id })
  stream(id: number): Observable<string[]> {
    return of([]);
  }
  @Memoize.typed({ when: (subject) => !subject.closed })
  subject() {
    return new Subject<number>();
  }
  @Cached.typed({
    name: 'a',
    store: (self) => self.cache,
    tags: ['all'],
    key(id) {
      return this.tenant + id;
    },
  })
  private async hidden(id: number) {}
  @Memoize.typed({
    key(id) {
      return this.region + id;
    },
  })
  static find(id: number) {}
  @Memoize.typed({ key: (user) => user.id })
  withThis(this: Methods, user: User) {}
  @Debounce.typed({ key: (user) => user.id }) save(user: User) {}
  @queue.Queued.typed({ key: (user) => user.id }) async shared(user: User) {}
  @Retry.typed({ when: (error: Error) => error.name === 'a' })
  @Log.typed({ logger: console })
  @Dedupe
  async stacked() {}
}

class Repository<Row extends User, Id> {
  declare row: Row;
  @Memoize.typed({ key: (row) => row.id, when: (found) => found.id > 0 })
  @Queued.typed({ key: (row, id) => expectType(id).toBe<Id>() })
  @Suppress.typed({ recover: (error, row) => row })
  async save(row: Row, id: Id): Promise<Row> {
    return row;
  }
  @Memoize.typed({ key: (id) => expectType(id).toBe<Id>(), when: (found) => found.id > 0 })
  @Suppress.typed({
    recover() {
      return this.row;
    },
  })
  find(id: Id): Row {
    return this.row;
  }
  @Retry.typed({ attempts: 2 }) chained(value: any): this {
    return this;
  }
}

class Substitutes {
  @Suppress.typed({ fallback: [] })
  @Suppress.typed({ recover: async (error: Error, id) => [id] })
  @Cached.typed({ name: 'a', store, revive: async (data, id) => [id] })
  // @ts-expect-error its callers expect a list
  @Suppress.typed({ fallback: 'none' })
  // @ts-expect-error a list of numbers
  @Suppress.typed({ recover: () => ['none'] })
  // @ts-expect-error and so does revive
  @Cached.typed({ name: 'a', store, revive: (data) => new Date(data) })
  async list(id: number): Promise<number[]> {
    return [];
  }

  @Suppress.typed({ fallback: 'none' })
  // @ts-expect-error its callers can't wait
  @Suppress.typed({ recover: async () => 'none' as const })
  state(): 'some' | 'none' {
    return 'some';
  }

  @Suppress.typed({ fallback: 0 })
  @Suppress.typed({ recover: () => of(0) })
  // @ts-expect-error its subscribers expect numbers
  @Suppress.typed({ recover: () => of('none') })
  counts(): Observable<number> {
    return of(1);
  }
}

class Presets {
  @Stored.typed({ name: 'a', key: (user) => user.id })
  @detached({ name: 'a', key: (user) => user.id })
  @Named.typed({ key: (user) => user.id })
  @Recorded.typed({})
  @ById.typed({ bypass: (user) => user.id < 0 })
  // @ts-expect-error the store is required
  @Cached.typed({ name: 'a' })
  // @ts-expect-error the preset leaves the name required
  @Stored.typed({ key: (user) => user.id })
  // @ts-expect-error record is required
  @Measure.typed({})
  // @ts-expect-error a preset's callbacks are typed too
  @Named.typed({ key: (user) => user.idd })
  async of(user: User) {}
}

class Slips {
  // @ts-expect-error the method no longer takes a string
  @Memoize.typed({ key: (id: string) => 'user:' + id })
  // @ts-expect-error the result is no list
  @Memoize.typed({ when: (rows: string[]) => rows.length > 0 })
  // @ts-expect-error a shared queue compares its keys as text
  @queue.Queued.typed({ key: (user) => user })
  // @ts-expect-error it gives no logger
  @Log.typed({ logger: () => 5 })
  // @ts-expect-error not an option
  @Memoize.typed({ ttl: 1 })
  // @ts-expect-error the options go by name
  @Memoize.typed(1000)
  // @ts-expect-error at run time a function would be taken for the target
  @Memoize.typed((user: User) => user.id)
  // @ts-expect-error also where it could pass for options, since it has a name
  @Stored.typed((user: User) => user.id)
  // @ts-expect-error also where every option is optional
  @Named.typed((...args: any[]) => args[0])
  // @ts-expect-error a class too
  @Stored.typed(Presets)
  // @ts-expect-error it needs its options
  @Memoize.typed
  // @ts-expect-error with a name too
  @Stored.typed
  async of(user: User) {
    return { items: ['a'] };
  }

  // @ts-expect-error a queued call can give its caller only a promise
  @Queued.typed({ key: (id) => id }) sync(id: number) {}
  // @ts-expect-error it is for methods
  @Memoize.typed({}) get size() {
    return 1;
  }
  // @ts-expect-error not for fields
  @Memoize.typed({}) field = () => 1;
}
// @ts-expect-error nor for classes
@Memoize.typed({})
class Whole {}

// @ts-expect-error only the ready-made wrappers have it
void around((call) => call.proceed()).typed;
// @ts-expect-error and a registry wraps nothing
void createRegistry().Register.typed;

export const Composed = compose(() => [Retry.typed({ attempts: 2 })]);

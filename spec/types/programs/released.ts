// Programs that compiled with an earlier release.
import {
  around,
  aspect,
  biwrap,
  type Call,
  compose,
  type Config,
  marker,
  observe,
  type Observer,
  observeResult,
} from 'biwrap';
import { Cached, type CachedOptions, createQueue, Memoize, Retry, type SharedQueue } from 'biwrap/decorators';

type Passed = Omit<Config, 'on' | 'onClass' | 'validate'>;
class Advice {
  around(call: Call) {
    return call.proceed();
  }
}
export const makers = (config: Passed) =>
  [
    around((call) => call.proceed(), config),
    observe(() => ({}), config),
    biwrap((fn) => fn, config),
    aspect(Advice, config),
    compose(() => [], config),
    marker(config),
  ].length;

declare const store: {
  get(key: string): unknown;
  set(key: string, value: unknown): unknown;
  delete(key: string): unknown;
  clear(): unknown;
};
declare const untypedStore: any;
class Stores {
  @Memoize({ store }) a() {}
  @Memoize(1000, { store }) b() {}
  @Memoize({ store: untypedStore, key: (id) => id }) c() {}
  @Memoize({ store: new Map<string, any>() }) d() {}
}

// Type parameters and inline functions, in a call of a decorator that has a required option.
export const named = <Name extends string>(name: Name) =>
  void Cached(name, { store: new Map(), key: (id) => id });
const Counted = marker({ required: ['counts'], positional: ['counts'], types: {} as { counts: number[] } });
export const counted = <List extends number[]>(list: List) => void [Counted(list), Counted([1])];
Cached({ name: 'a', store: (self) => self.cache });

class Point {
  private x = 0;
}
interface Named {
  name: string;
}
const At = marker({ positional: ['when'], defaults: { when: new Date() } });
const Near = marker({ positional: ['point'], types: {} as { point: Point } });
const Of = marker({ positional: ['owner'], types: {} as { owner: Named } });
export const at = <T extends Date>(date: T) => void At(date);
export const near = <T extends Point>(point: T) => void Near(point);
export const of = <T extends Named>(owner: T) => void Of(owner);
export const maybe = <T extends Date>(date: T | undefined) => void At(date);

// An observer's own data may be called `started`.
class Span implements Observer {
  started = Date.now();
  settled() {}
}
class PrivateSpan {
  private readonly started = Date.now();
  settled() {
    return Date.now() - this.started;
  }
}
observe(() => ({ started: Date.now(), settled() {} }));
observe(() => new Span());
observe(() => new PrivateSpan());
observeResult(() => 1, new PrivateSpan());

// `tags` is read back as the function that it was.
export const tagsOf = (options: CachedOptions) => options.tags?.call(undefined, 1);
export const readBack: CachedOptions | undefined = Cached.optionsOf(Stores, 'a');
export const allTags = [
  Cached.optionsOf(Stores, 'a')?.tags?.(1),
  Cached.allOptionsOf(Stores, 'a').map(({ tags }) => tags?.(1)),
  Cached.membersOf(Stores).map(({ options }) => options.tags?.(1)),
];
const Preset = Cached.with({ store: new Map() }).with({ ttlMs: 1 });
export const presetTags = Preset.optionsOf(Stores, 'a')?.tags?.(1);
export const passedOn = [Stores].flatMap(Cached.membersOf).map(({ options }) => options.tags?.(1));
export const inferred = (options: ReturnType<typeof Cached.optionsOf>): CachedOptions | undefined => options;
export const listed = Preset.with({ tags: ['a'] })('name', { tags: ['b'] });

// A preset may stand where its decorator is expected.
export const presets: [typeof Retry, typeof Cached, typeof Preset] = [
  Retry.with({ attempts: 9 }),
  Cached.with({ ttlMs: 1 }),
  Preset.with({ ttlMs: 2 }),
];

export const patient = <D extends typeof Retry>(decorator: D): typeof Retry =>
  decorator.with({ attempts: 9 });

// A stand-in for a shared queue may be made from a real one.
export const real: SharedQueue[] = [createQueue(), { ...createQueue(), running: 1 }];

// An author's own member may be called `typed`.
export const ownTyped: number = Object.assign(marker({ required: ['a'] }), { typed: 1 }).with({ a: 1 }).typed;

/**
 * The one list of the ready-made decorators, from which each rule that holds for them all is driven.
 * every-decorator.spec.ts fails if it differs from the exports. It loads nothing, so that it serves any build or bundle.
 */
export type Stock = typeof import('biwrap/decorators');

type Options = Record<string, unknown>;

/** Where the decorators differ on purpose. */
interface Traits {
  /** What the method must give. An `async` method is one that is declared so, or to return a promise. */
  readonly fits: 'anything' | 'promise' | 'async';
  /** Whether the caller's promise has the extra members of the method's. */
  readonly keepsMembers: boolean;
  /** Whether the stack of the method's error names the caller who awaits it. */
  readonly keepsStack: boolean;
  /** Whether the method's failure reaches the caller. */
  readonly passesFailures: boolean;
  /** Whether a call soon after a run gets that run's outcome, even a failure. */
  readonly dropsCalls: boolean;
}

const USUAL: Traits = {
  fits: 'anything',
  keepsMembers: false,
  keepsStack: true,
  passesFailures: true,
  dropsCalls: false,
};

interface Row {
  /** Takes it from the build under test. Default: the export of the row's name. */
  readonly find?: (stock: Stock, deadlineMs: number) => unknown;
  readonly traits?: Partial<Traits>;
  /** Wrong values of its options. */
  readonly refuses: Record<string, unknown[]>;
  /** The least that it must be given on a plain function. */
  readonly needs?: () => Options;
  /** Whether it must be given that on a method too, and so has no bare form. */
  readonly isNeverBare?: true;
  /**
   * A set of options for each path through its code. They let any arguments pass, wait a few milliseconds at most, and
   * give up only after `deadlineMs`.
   */
  readonly variants: (deadlineMs: number) => Record<string, Options & { traits?: Partial<Traits> }>;
}

const logger = { info() {}, warn() {} };
const byFirstArgument = (first: unknown) => first;
const oneKey = () => 1;
const schemaOf = (validate: (value: unknown) => unknown) => ({
  '~standard': { version: 1, vendor: 'spec', validate },
});
const unreachable = () => Promise.reject(new Error('the store is down'));
const from = (numbers: Record<string, number>) => ({ from: () => numbers });
const BYPASSED = { bypass: () => true, traits: { keepsMembers: true } };
const BAD_DURATIONS = [-1, NaN, '5', null, Infinity, 2 ** 31];
let caches = 0;

const ROWS = {
  Log: {
    refuses: {
      values: [0],
      errorLevel: ['loud'],
      errorMessage: [1],
      level: ['loud', 'toString'],
      logger: [null, {}],
      format: ['%s'],
    },
    traits: { keepsMembers: true },
    variants: () => ({
      '': { logger },
      'with callbacks': { logger: () => logger, format: () => 'line' },
    }),
  },
  WarnSlow: {
    refuses: { ms: BAD_DURATIONS, values: [0], logger: [{}] },
    traits: { keepsMembers: true },
    variants: () => ({
      '': { ms: 1, logger },
      'with callbacks': { ms: 0, logger: () => logger, format: () => 'line' },
      'with from': { logger, ...from({ ms: 1 }) },
    }),
  },
  Measure: {
    refuses: { record: [1] },
    traits: { keepsMembers: true },
    needs: () => ({ record() {} }),
    isNeverBare: true,
    variants: () => ({ '': {} }),
  },
  Delay: {
    refuses: { ms: BAD_DURATIONS },
    traits: { fits: 'promise' },
    variants: () => ({ '': { ms: 3 }, 'with from': from({ ms: 3 }) }),
  },
  Timeout: {
    refuses: { ms: BAD_DURATIONS },
    variants: (ms) => ({ '': { ms }, 'with from': from({ ms }) }),
  },
  Retry: {
    refuses: {
      delayMs: BAD_DURATIONS,
      maxDelayMs: BAD_DURATIONS,
      delayFor: [5],
      onRetry: [5],
      attempts: [0, 1.5, Infinity, '3'],
      factor: [0.5, NaN, '2'],
      jitter: [-0.1, 2, 'full'],
      when: [true],
    },
    variants: () => ({
      '': { attempts: 2 },
      'with a wait': { attempts: 2, delayMs: 5, when: () => true, onRetry() {} },
      'with async callbacks': {
        attempts: 2,
        when: () => Promise.resolve(true),
        delayFor: () => Promise.resolve(5),
      },
      'with from': from({ attempts: 2, delayMs: 5 }),
    }),
  },
  Dedupe: {
    refuses: { key: ['id'] },
    variants: () => ({ '': {}, 'with a key': { key: oneKey }, 'with bypass': BYPASSED }),
  },
  Memoize: {
    refuses: {
      ttlMs: BAD_DURATIONS.slice(0, -1),
      max: [0, -1, NaN],
      key: ['id'],
      when: [true],
      store: [null, new Set()],
    },
    variants: () => ({
      '': {},
      'with a lifetime': { ttlMs: 20, when: () => true },
      'with a key': { key: oneKey },
      'with a store': { store: new Map() },
      'with ttlFor': { ttlFor: () => 20, bypass: () => false },
      'with bypass': BYPASSED,
      'with from': from({ ttlMs: 20, max: 2 }),
    }),
  },
  Suppress: {
    refuses: { recover: [[]], onError: [1] },
    variants: () => ({
      '': { fallback: 'none', traits: { passesFailures: false } },
      'with callbacks': { onError() {}, recover: () => 'recovered', traits: { passesFailures: false } },
      'with when': { when: () => false },
      'with an async when': { when: () => Promise.resolve(false) },
      'with an async onError': { onError: () => Promise.resolve(), traits: { passesFailures: false } },
    }),
  },
  Validate: {
    refuses: { schemas: [String, ['string'], [() => true]] },
    traits: { keepsMembers: true },
    needs: () => ({ schemas: [Number] }),
    variants: () => ({
      '': { schemas: [] },
      'with a schema': { schemas: [schemaOf((value) => ({ value }))] },
      'with an async schema': {
        schemas: [schemaOf((value) => Promise.resolve({ value }))],
        traits: { fits: 'async', keepsMembers: false },
      },
    }),
  },
  Debounce: {
    refuses: { ms: BAD_DURATIONS, maxWaitMs: BAD_DURATIONS, leading: [1], key: ['id'] },
    traits: { fits: 'promise' },
    variants: () => ({
      '': { ms: 4 },
      'with a key': { ms: 4, key: byFirstArgument },
      'with from': from({ ms: 4 }),
      'with leading and maxWaitMs': { ms: 4, leading: true, maxWaitMs: 6 },
      'with no trailing run': { ms: 4, leading: true, trailing: false, traits: { dropsCalls: true } },
    }),
  },
  Throttle: {
    refuses: { ms: BAD_DURATIONS, leading: ['no'], trailing: ['no'], key: ['id'] },
    traits: { fits: 'promise' },
    variants: () => ({
      '': { ms: 4 },
      'with from': from({ ms: 4 }),
      'with a key and no leading run': { ms: 4, key: byFirstArgument, leading: false },
      'with no trailing run': { ms: 4, trailing: false, traits: { dropsCalls: true } },
    }),
  },
  Queued: {
    refuses: { key: ['id'], concurrency: [0, 1.5, -Infinity, '2'], maxWaitMs: BAD_DURATIONS },
    traits: { fits: 'promise' },
    variants: (maxWaitMs) => ({
      '': {},
      'with a key': { key: oneKey },
      'with maxWaitMs': { maxWaitMs },
      'with from': from({ concurrency: 2, maxWaitMs }),
    }),
  },
  Cached: {
    refuses: { storeTimeoutMs: BAD_DURATIONS },
    traits: { fits: 'promise' },
    needs: () => ({ name: `cache ${++caches}`, store: new Map() }),
    isNeverBare: true,
    variants(storeTimeoutMs) {
      const store = new Map();
      return {
        '': {},
        'with tags': { tags: () => ['all'] },
        'with storeTimeoutMs': { storeTimeoutMs },
        'with ttlFor': { ttlFor: () => 60_000, bypass: () => false },
        'with bypass': BYPASSED,
        'with from': from({ ttlMs: 60_000, storeTimeoutMs }),
        'with callbacks': { store: () => store, key: oneKey, when: () => true, revive: byFirstArgument },
        'with a store that is down': {
          store: { get: unreachable, set: unreachable, delete: unreachable },
          onError() {},
        },
      };
    },
  },
} satisfies Record<string, Row>;

const SHARED_QUEUE: Row = {
  refuses: { key: ['id'] },
  find: (stock, maxWaitMs) => stock.createQueue({ maxWaitMs }).Queued,
  traits: { fits: 'promise' },
  variants: () => ({ '': {}, 'with a key': { key: oneKey } }),
};

export type DecoratorName = keyof typeof ROWS;

/** The exports of `biwrap/decorators` that are decorators. */
export const NAMES = Object.keys(ROWS) as DecoratorName[];

export const FACTORIES = ['createQueue', 'createRegistry'];

export const EXPORTS = [...NAMES, ...FACTORIES, 'TimeoutError', 'ValidationError'].sort();

/** No check waits for it. */
const DISTANT_DEADLINE_MS = 600_000;

export const DECORATORS = Object.entries<Row>({ ...ROWS, 'createQueue().Queued': SHARED_QUEUE }).map(
  ([name, row]) => ({
    name,
    /** What it is called in a message. */
    ownName: name.split('.').at(-1)!,
    needs: (): Options => ({}),
    ...row,
    find: (stock: Stock, deadlineMs = DISTANT_DEADLINE_MS): any =>
      row.find?.(stock, deadlineMs) ?? stock[name as DecoratorName],
  }),
);

/** Each decorator in each of its variants. Every `make` has stores and queues of its own. */
export const USES = DECORATORS.flatMap(({ name, traits, needs, find, variants }) =>
  Object.entries(variants(0)).map(([variant, own]) => {
    function options(deadlineMs = DISTANT_DEADLINE_MS): Options {
      const { traits, ...given } = variants(deadlineMs)[variant]!;
      return { ...needs(), ...given };
    }
    return {
      ...USUAL,
      ...traits,
      ...own.traits,
      decorator: name,
      name: `${name} ${variant}`.trim(),
      options,
      make: (stock: Stock, { deadlineMs = DISTANT_DEADLINE_MS, overrides = {} } = {}): any =>
        find(stock, deadlineMs)({ ...options(deadlineMs), ...overrides }),
    };
  }),
);

export type Use = (typeof USES)[number];

/** Makes `method` fit `use`, with no native `await`, which zone.js couldn't follow. */
export function fitted<Method extends (...args: any[]) => unknown>({ fits }: Use, method: Method): Method {
  if (fits !== 'async') return method;
  function declaredAsync(this: unknown, ...args: unknown[]) {
    return method.apply(this, args);
  }
  return Object.setPrototypeOf(
    declaredAsync,
    Object.getPrototypeOf(async () => {}),
  );
}

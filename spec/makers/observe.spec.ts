import { runInNewContext } from 'node:vm';
import knex from 'knex';
import {
  BehaviorSubject,
  connectable,
  EMPTY,
  map,
  Observable,
  of,
  range,
  Subject,
  take,
  tap,
  throwError,
} from 'rxjs';
import { observe } from 'biwrap';
import { untyped } from '../support/fixtures';

let events: unknown[];
beforeEach(() => void (events = []));
afterEach(() => jest.restoreAllMocks());

const Watch = observe(() => ({
  success: (result) => events.push(['success', result]),
  failure: (error) => events.push(['failure', error]),
  settled: () => events.push('settled'),
}));
const watched = <T>(value: T) => Watch(() => value)();
const succeeded = (result) => [['success', result], 'settled'];
const error = new Error('broken');
const failed = [['failure', error], 'settled'];
const fail = () => {
  throw error;
};

describe('a value', () => {
  test('begin runs first and sees the call; the method stays sync', () => {
    const Begin = observe(
      (call, options) => void events.push([call.self, call.args, call.site.name, options]),
      {
        defaults: { n: 1 },
      },
    );
    class Shop {
      @Begin @Watch sell(item) {
        return item;
      }
    }
    const shop = new Shop();
    expect(shop.sell('a')).toBe('a');
    expect(events).toEqual([[shop, ['a'], 'sell', { n: 1 }], ...succeeded('a')]);
  });

  test('a throw is a failure', () => {
    expect(Watch(fail)).toThrow(error);
    expect(events).toEqual(failed);
  });

  test.each(
    [
      ['null', null],
      ['an array iterator', [1].values()],
      ['a store with subscribe', { subscribe() {} }],
      ['a strict proxy', new Proxy({}, { get: fail })],
    ].map(([name, value]) => [name, () => value] as const),
  )('%s comes back as it is', (_name, value) => {
    expect(watched(value()) === value()).toBe(true);
    expect(events).toHaveLength(2);
  });
});

describe('a faulty observer', () => {
  const faults = () => jest.spyOn(console, 'error').mockImplementation(() => {});

  test('changes no outcome, and stops no other callback', async () => {
    const reported = faults();
    const Faulty = observe(() => ({ success: fail, failure: fail, settled: fail }));
    const own = new Error('own');
    expect(Faulty(() => 1)()).toBe(1);
    await expect(Faulty(() => Promise.reject(own))()).rejects.toBe(own);
    expect(reported.mock.calls).toEqual(Array(4).fill([error]));
  });

  test('may fail in begin, or later', async () => {
    const reported = faults();
    expect(observe(fail)(() => 1)()).toBe(1);
    expect(observe(() => ({ success: async () => fail() }))(() => 2)()).toBe(2);
    await Promise.resolve();
    expect(reported.mock.calls).toEqual([[error], [error]]);
  });

  test('is told when begin is async', () => {
    const reported = faults();
    expect(
      untyped(observe)(async () => ({}))(function load() {
        return 1;
      })(),
    ).toBe(1);
    expect(reported.mock.calls[0]![0].message).toBe(
      '@observe on load: begin returned a promise. Make it synchronous.',
    );
  });
});

describe('a promise', () => {
  test.each([
    ['this realm', Promise],
    ['another realm', runInNewContext('Promise')],
  ])('from %s is followed until it settles', async (_name, Realm) => {
    const pending = watched(Realm.resolve(1));
    expect(events).toEqual([]);
    expect(await pending).toBe(1);
    await expect(watched(Realm.reject(error))).rejects.toBe(error);
    expect(events).toEqual([...succeeded(1), ...failed]);
  });

  test('keeps its own members, alive', async () => {
    const original = Object.assign(Promise.resolve(1), {
      progress: 0,
      cancel() {
        this.progress = -1;
      },
    });
    Object.defineProperty(original, Symbol.dispose, { value: () => 'disposed' });
    const followed = watched(original);
    followed.cancel();
    expect([followed.progress, original.progress, followed[Symbol.dispose]()]).toEqual([-1, -1, 'disposed']);
    expect(Object.keys(followed)).toEqual(['progress', 'cancel']);
    expect([await followed, events]).toEqual([1, succeeded(1)]);
  });

  test('keeps the members that a proxy adds to the promise of an async function', () => {
    const fn = new Proxy(async () => {}, { apply: (target) => Object.assign(target(), { id: 1 }) });
    expect(Watch(fn)()).toHaveProperty('id', 1);
  });

  test("keeps a subclass's members and private state", async () => {
    class Task extends Promise<number> {
      #label = 'none';
      get label() {
        return this.#label;
      }
      named(label) {
        this.#label = label;
        return this;
      }
    }
    const followed = watched(new Task((resolve) => resolve(1)).named('first'));
    expect([followed instanceof Task, followed.label]).toEqual([true, 'first']);
    expect(followed.named('second')).toBe(followed);
    expect([followed.label, await followed, events]).toEqual(['second', 1, succeeded(1)]);
  });
});

describe('a lazy thenable', () => {
  test('a Knex query comes back unrun and chainable', () => {
    const query = knex({ client: 'pg' })('users');
    const then = jest.spyOn(query, 'then');
    expect(watched(query) === query).toBe(true);
    expect(query.where('id', 1).toString()).toBe('select * from "users" where "id" = 1');
    expect([then.mock.calls.length, events.length]).toEqual([0, 2]);
  });

  test('so does a subclass of Promise that starts its work in then', () => {
    let started = false;
    class Query extends Promise<void> {
      override then(...args): any {
        started = true;
        return super.then(...args);
      }
    }
    const query = new Query(() => {});
    expect([watched(query) === query, started, events.length]).toEqual([true, false, 2]);
  });
});

describe('an Observable', () => {
  test('stays cold, and is followed once per subscriber', () => {
    let runs = 0;
    const followed = watched(new Observable((subscriber) => of(0, ++runs).subscribe(subscriber)));
    expect([followed instanceof Observable, runs, events]).toEqual([true, 0, []]);
    const seen: unknown[] = [];
    followed.subscribe((value) => seen.push(value));
    followed.subscribe((value) => seen.push(value));
    expect([seen, events]).toEqual([
      [0, 1, 0, 2],
      [...succeeded(1), ...succeeded(2)],
    ]);
  });

  test('passes on an error, and an empty completion', () => {
    const observer = { error: jest.fn(), complete: jest.fn() };
    watched(throwError(() => error)).subscribe(observer);
    watched(EMPTY).subscribe(observer);
    expect([observer.error.mock.calls, observer.complete.mock.calls]).toEqual([[[error]], [[]]]);
    expect(events).toEqual([...failed, ...succeeded(undefined)]);
  });

  test('passes on unsubscription, and then only settles', () => {
    const teardown = jest.fn();
    watched(new Observable(() => teardown))
      .subscribe()
      .unsubscribe();
    expect([teardown.mock.calls.length, events]).toEqual([1, ['settled']]);
  });

  test('can be stopped while it emits synchronously', () => {
    let emitted = 0;
    watched(range(0, 1000).pipe(tap(() => emitted++)))
      .pipe(take(2))
      .subscribe();
    expect([emitted, events]).toEqual([2, ['settled']]);
  });

  test('a Subject and a connectable are plain values', () => {
    const subject = new BehaviorSubject(1);
    const hot = connectable(of(1));
    expect([watched(subject) === subject, watched(subject).value, watched(hot) === hot]).toEqual([
      true,
      1,
      true,
    ]);
    expect(events).toHaveLength(6);
  });

  test('what is piped from a Subject is an Observable', () => {
    const subject = new Subject<number>();
    watched(subject.pipe(map((n) => n * 2))).subscribe();
    subject.next(2);
    expect(events).toEqual([]);
    subject.complete();
    expect(events).toEqual(succeeded(4));
  });
});

function* talk() {
  events.push('started');
  try {
    return yield yield 'first';
  } catch (caught) {
    if (caught === error) throw caught;
    yield `caught ${caught}`;
  }
}

function* tidy() {
  try {
    yield 1;
  } finally {
    yield 'tidying';
  }
}

const asAsync = (generator) =>
  (async function* () {
    return yield* generator;
  })();

describe.each([
  ['a generator', (generator) => generator],
  ['an async generator', asAsync],
])('%s', (_name, make) => {
  const step = (value, done = false) => ({ value, done });

  test('stays lazy, passes on next(value), and reports its return value once', async () => {
    const generator = watched(make(talk()));
    expect([events, String(generator)]).toEqual([[], String(make(talk()))]);
    expect([await generator.next(), await generator.next('a')]).toEqual([step('first'), step('a')]);
    expect([await generator.next('b'), await generator.next()]).toEqual([
      step('b', true),
      step(undefined, true),
    ]);
    expect(events).toEqual(['started', ...succeeded('b')]);
  });

  test('passes on throw, and fails only if the error comes out', async () => {
    const [catching, failing] = [watched(make(talk())), watched(make(talk()))];
    await catching.next();
    expect(await catching.throw('it')).toEqual(step('caught it'));
    await failing.next();
    await expect((async () => failing.throw(error))()).rejects.toBe(error);
    expect(events).toEqual(['started', 'started', ...failed]);
  });

  test('only settles on an early return: before the start, or from a loop', async () => {
    expect(await watched(make(talk())).return(1)).toEqual(step(1, true));
    for await (const _ of watched(make(talk()))) break;
    expect(events).toEqual(['settled', 'started', 'settled']);
  });

  test('waits for a finally block that yields', async () => {
    const generator = watched(make(tidy()));
    await generator.next();
    expect([await generator.return(2), events]).toEqual([step('tidying'), []]);
    await generator.next();
    expect(events).toEqual(['settled']);
  });
});

test.each([
  ['a string', 'text'],
  ['a number', 1],
  [
    'an object whose getter throws',
    {
      get total() {
        throw new Error('not yet');
      },
    },
  ],
])('a begin that returns %s changes no call', async (_what, returned) => {
  const Watched = observe(() => returned as never);
  expect([Watched(() => 1)(), await Watched(async () => 2)()]).toEqual([1, 2]);
});

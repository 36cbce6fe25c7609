import { Writable } from 'node:stream';
import { Observable, of, throwError } from 'rxjs';
import winston from 'winston';
import * as stock from 'biwrap/decorators';
import { refusal, untyped } from '../support/fixtures';
import { USES } from '../support/programs/stock-table';
import { advance, sleep, useFakeTimers, watch } from '../support/timers';

const { Dedupe, Log, Memoize, Retry, Suppress } = stock;

useFakeTimers();
const [error, fault] = [new Error('broken'), new Error('fault')];
const fail = (): any => {
  throw error;
};
const failLater = async () => fail();
const rejecting = () => Promise.reject(fault);
const quiet = { info() {}, warn() {} };
const reports = () => jest.spyOn(console, 'error').mockImplementation(() => {});

const CALLBACKS = USES.flatMap((use) =>
  Object.entries(use.options())
    .filter(([, value]) => typeof value === 'function')
    .map(([option]) => [use.name, option, use] as const),
);

test.each(CALLBACKS)('%s calls %s with the object as this', async (_name, option, use) => {
  const callback = jest.fn(untyped(use.options()[option]));
  const method = (fails: boolean) => sleep(1).then(() => (fails ? fail() : 'done'));
  const object = { run: use.make(stock, { overrides: { [option]: callback } })(method) };
  // Some callbacks are only for a failure, a success, or a result that was kept.
  for (const fails of [true, false, false]) {
    watch(object.run(fails));
    await advance(100);
  }
  expect([...new Set(callback.mock.contexts)].map((self) => self === object)).toEqual([true]);
});

describe.each(CALLBACKS)('%s, when %s throws', (_name, option, use) => {
  const throwing = () => {
    throw fault;
  };

  test('lets an async method throw nothing at once', async () => {
    reports();
    const D = use.make(stock, { overrides: { [option]: throwing } });
    class Shop {
      @D async marked() {}
      @D declared(): Promise<void> {
        return Promise.resolve();
      }
    }
    expect(() => [new Shop().marked(), new Shop().declared()].map(watch)).not.toThrow();
    await advance(100);
  });
});

describe.each(['Memoize', 'Dedupe'])('a key that fails under %s', (name) => {
  const Keyed = stock[name]({ key: fail });

  test('is a rejection for an async method, and a throw for any other', async () => {
    await expect(Keyed(async () => {})()).rejects.toBe(error);
    expect(Keyed(() => {})).toThrow(error);
  });
});

test("an async method rejects when Memoize's store gives back a copy", async () => {
  const store = Object.assign(new Map(), { get: () => ({ value: 'copy' }) });
  const load = Memoize(async () => 1, { store });
  await load();
  await expect(load()).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});

describe('a callback that returns a promise', () => {
  test('when is awaited for a result that can wait', async () => {
    const when = async () => false;
    for (const make of [failLater, () => throwError(() => error)]) {
      const fn = jest.fn<any, []>(make);
      const events = [
        Retry(fn, { when }),
        Suppress({ when })(make),
        Retry(make as any, { when: rejecting }),
      ].map((each) => watch(each()));
      await advance(0);
      expect([events, fn.mock.calls.length]).toEqual([
        [[{ failed: error }], [{ failed: error }], [{ failed: fault }]],
        1,
      ]);
    }
  });

  test('when and key are an error where nothing can wait', () => {
    for (const D of [
      Retry({ when: rejecting }),
      Suppress({ when: rejecting }),
      Memoize({ key: rejecting }),
      Dedupe(rejecting),
    ]) {
      expect(refusal(D(fail))).toMatch(/^INVALID_OPTION .* returned a promise/);
    }
  });

  test("onError's rejection reaches a caller who waits, and is reported for one who can't", async () => {
    const reported = reports();
    await expect(Suppress(rejecting)(failLater)()).rejects.toBe(fault);
    expect(Suppress(rejecting, { fallback: 1 })(fail)()).toBe(1);
    await advance(0);
    expect(reported.mock.calls).toEqual([[fault]]);
  });

  test("a logger's or format's rejection is reported, and format's line is written", async () => {
    const [reported, info] = [reports(), jest.fn()];
    Log(() => {}, { logger: { info: rejecting } })();
    untyped(Log)(() => {}, { logger: quiet, format: rejecting })();
    untyped(Log)(() => {}, { logger: { info }, format: async () => 'line' })();
    await advance(0);
    expect([reported.mock.calls, info.mock.calls]).toEqual([Array(4).fill([fault]), Array(2).fill(['line'])]);
  });
});

describe('Suppress', () => {
  test('recover makes a result for each call, from the error and the arguments', async () => {
    const Recovered = Suppress({ recover: (failure, id) => [failure, id] });
    const events = watch(Recovered((id) => throwError(() => error))(3));
    expect([Recovered((id) => fail())(1), await Recovered((id) => failLater())(2), events]).toEqual([
      [error, 1],
      [error, 2],
      [[error, 3], 'complete'],
    ]);
    expect(refusal(() => Suppress({ recover() {}, fallback: 1 })(fail))).toMatch(
      /^INVALID_OPTION .*Drop one/,
    );
  });

  test('a method that throws at once still gives what it was declared to return', async () => {
    class Feed {
      @Suppress({ fallback: 'none' }) stream(): Observable<string> {
        return fail();
      }
      @Suppress({ fallback: of('a', 'b') }) given(): Observable<string> {
        return fail();
      }
      @Suppress({ fallback: 'none' }) later(): Promise<string> {
        return fail();
      }
    }
    const feed = new Feed();
    const events = [watch(feed.stream()), watch(feed.given()), watch(feed.later())];
    await advance(0);
    expect(events).toEqual([['none', 'complete'], ['a', 'b', 'complete'], ['none']]);
  });
});

describe('Log', () => {
  test("finds each object's own logger, and reports one that is missing", () => {
    const reported = reports();
    class Orders {
      constructor(readonly logger) {}
      @Log({ logger: (self) => self.logger }) find() {
        return 1;
      }
    }
    const info = jest.fn();
    expect([new Orders({ info }).find(), new Orders(undefined).find(), info.mock.calls.length]).toEqual([
      1, 1, 2,
    ]);
    expect(reported.mock.calls[0]![0].message).toBe(
      '@Log on Orders.find: "logger" gave no object with info.',
    );
  });

  test("a failure's line can have its own level, and the escaped message", () => {
    const logger = { info: jest.fn(), error: jest.fn() };
    const save = () => {
      throw new RangeError('two\nlines');
    };
    expect(Log(save, { logger, errorLevel: 'error', errorMessage: true })).toThrow();
    expect([logger.info.mock.calls, logger.error.mock.calls]).toEqual([
      [['save() started']],
      [[String.raw`save() failed with [RangeError] after 0 ms: "two\nlines"`]],
    ]);
    expect(refusal(() => Log(save, { logger, errorLevel: 'fatal' }))).toMatch(
      /"logger" must be an object with info and fatal/,
    );
  });

  test("'log' works with winston, and is still the console's log", () => {
    const entries: unknown[] = [];
    const stream = new Writable({
      objectMode: true,
      write: ({ level, message }, _, done) => (entries.push([level, message]), done()),
    });
    const logger = winston.createLogger({ transports: [new winston.transports.Stream({ stream })] });
    const log = jest.spyOn(console, 'log').mockImplementation(() => {});
    Log(
      Log(function load() {}, 'log', { logger }),
      'log',
    )();
    jest.runAllTimers();
    expect([entries[0], log.mock.calls[0]]).toEqual([['info', 'load() started'], ['load() started']]);
  });
});

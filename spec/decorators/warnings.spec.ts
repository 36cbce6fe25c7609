import { around } from 'biwrap';
import * as stock from 'biwrap/decorators';
import { untyped } from '../support/fixtures';
import { NAMES, USES } from '../support/programs/stock-table';

const { Log, Memoize, Retry } = stock;

let warnings: string[];
beforeEach(() => {
  warnings = [];
  jest.spyOn(console, 'warn').mockImplementation((message) => void warnings.push(message));
});
afterEach(() => void jest.restoreAllMocks());

describe('a callback whose first parameter is named self', () => {
  const CALLBACKS = USES.flatMap((use) =>
    Object.keys(use.options())
      .filter((option) => typeof use.options()[option] === 'function')
      .map((option) => [use.name, option, use] as const),
  );

  test.each(CALLBACKS)('under %s, %s is warned of unless it does get the object', (_name, option, use) => {
    class Shop {
      @use.make(stock, { overrides: { [option]: (self) => self } }) async find() {}
    }
    const warning = RegExp(`^@\\w+ on ${Shop.name}.find: "${option}" gets the .*"this"`);
    const getsObject = ['from', 'store', 'logger'].includes(option);
    expect(warnings).toEqual(getsObject ? [] : [expect.stringMatching(warning)]);
  });

  test('is warned of once for a class, and changes no call', () => {
    @Memoize({ key: (self: Shop, sku) => `${self.tenant}:${sku}` })
    class Shop {
      tenant = 'north';
      price(sku: string) {
        return sku;
      }
      stock() {}
    }
    expect([new Shop().price('tea'), new Shop().price('jam')]).toEqual(['tea', 'jam']);
    expect(warnings).toEqual([
      '@Memoize on Shop: "key" gets the call\'s arguments, not "self". In a non-arrow function, the object is "this".',
    ]);
  });

  // From text, since the compiler and Prettier would give them all one form.
  test.each([
    ['self => 1', 1],
    ['async self => 1', 1],
    ['async (\n  self,\n  id\n) => 1', 1],
    ['function (self = {}) {}', 1],
    ['{ key(self) {} }.key', 1],
    ['(id, self) => 1', 0],
    ['(selfie) => 1', 0],
    ['id => String(self)', 0],
    ['() => String(self)', 0],
    ['function self(id) {}', 0],
    ['({ self }) => 1', 0],
  ])('%j gives %i warnings', (source, count) => {
    Memoize(() => {}, { key: (0, eval)(`(${source})`) });
    expect(warnings).toHaveLength(count);
  });

  test('is right where it gets the arguments of a function that names its own first parameter self', () => {
    const key = (self, that) => `${self}:${that}`;
    Memoize((self, that) => self + that, { key });
    Memoize(
      Retry((self, that) => self + that),
      { key },
    );
    class Sums {
      @Memoize({ key }) add(self, that) {}
    }
    expect(warnings).toEqual([]);
  });

  test('is still wrong there if it gets something else than the arguments', () => {
    Memoize((self) => self, { when: (self) => self });
    expect(warnings).toEqual([expect.stringContaining('"when" gets the result')]);
  });

  test('is warned of once for a line that wraps a new function each time, and again for another line', () => {
    for (const n of [1, 2, 3]) Memoize((id) => id + n, { key: (self) => self.tenant });
    expect(warnings).toHaveLength(1);
    Memoize((id) => id, { key: (self) => self.region });
    expect(warnings).toHaveLength(2);
  });

  test("is an author's own affair in the options of the author's decorator", () => {
    around((call) => call.proceed(), { defaults: { key: (self) => self } })()(() => {});
    expect(warnings).toEqual([]);
  });
});

describe('a generator', () => {
  const BLIND = ['Retry', 'Suppress', 'Timeout'];

  test.each(USES.filter(({ decorator }) => BLIND.includes(decorator)))('is warned of by $name', (use) => {
    class Feed {
      @use.make(stock) *ids() {
        yield 1;
      }
      @use.make(stock) async *rows() {}
      @use.make(stock) async open() {}
    }
    expect([...new Feed().ids(), ...new Feed().ids()]).toEqual([1, 1]);
    expect(warnings.map((warning) => warning.split(':')[0])).toEqual(
      ['ids', 'rows'].map((name) => `@${use.decorator} on Feed.${name}`),
    );
    expect(warnings[0]).toMatch(/can't see a generator's steps.*the method that opens the stream/);
  });

  test('is warned of by no other decorator that takes it', () => {
    const others = NAMES.filter((name) => ![...BLIND, 'Memoize', 'Cached'].includes(name));
    for (const use of USES.filter(({ name }) => others.includes(untyped(name))))
      use.make(stock)(function* () {});
    expect(warnings).toEqual([]);
  });

  test('is found beneath another decorator', () => {
    Retry(Log(function* rows() {}));
    expect(warnings).toEqual([expect.stringMatching(/^@Retry on rows:/)]);
  });

  test('is warned of once for a line that wraps a new one each time, and again for another line', () => {
    for (const n of [1, 2, 3])
      Retry(function* () {
        yield n;
      });
    expect(warnings).toHaveLength(1);
    Retry(function* () {
      yield 'another';
    });
    expect(warnings).toHaveLength(2);
  });

  test('in a decorated class is warned of unless it has the skip that the warning names', () => {
    @Retry
    class Feed {
      *loud() {}
      @Retry.skip *quiet() {}
    }
    expect(warnings).toEqual([expect.stringMatching(`^@Retry on ${Feed.name}.loud: .*@Retry.skip`)]);
  });
});

import { promisify } from 'node:util';
import { boundClass, boundMethod } from 'autobind-decorator';
import { flowResult, makeAutoObservable } from 'mobx';
import { around, biwrap, compose, marker, observe } from 'biwrap';
import { Memoize } from 'biwrap/decorators';
import { refusal, Tag, Through, untyped } from '../support/fixtures';

const NotNegative = around(({ args, proceed }) => {
  if (Number(args[0]) < 0) throw new RangeError('refused');
  return proceed();
});

describe('a method that autobind-decorator turned into an accessor', () => {
  test('is wrapped as a method: every call is seen, and the bound function stays the same', () => {
    class Account {
      balance = 0;
      @Tag @NotNegative @boundMethod add(amount: number) {
        return (this.balance += amount);
      }
    }
    const [account, other] = [new Account(), new Account()];
    const { add } = account;
    expect([account.add(1), add(2), other.add(5)]).toEqual(['1+tag', '3+tag', '5+tag']);
    for (const call of [
      () => account.add(-1),
      () => add(-1),
      () => Account.prototype.add.call(account, -1),
    ]) {
      expect(call).toThrow('refused');
    }
    expect([account.add === add, other.add === add, add.name, add.length]).toEqual([true, false, 'add', 1]);
    expect([Tag.membersOf(Account)[0]!.site.kind, Tag.optionsOf(add)]).toEqual(['method', { label: 'tag' }]);
  });

  test('Memoize hits, for each object apart', () => {
    let runs = 0;
    class Prices {
      @Memoize @boundMethod of(item: string) {
        return ++runs;
      }
    }
    const prices = new Prices();
    const { of } = prices;
    expect([prices.of('a'), of('a'), prices.of('b'), new Prices().of('a')]).toEqual([1, 1, 2, 3]);
  });

  test('a class-level wrapper reaches it where types were emitted, and runs no getter to find out', () => {
    const getter = jest.fn();
    @Tag
    class Shop {
      @boundMethod sell() {
        return 'sold';
      }
      @Through get callback() {
        return getter();
      }
    }
    class Stall {
      @boundMethod own() {}
    }
    @Tag.with({}, { inherited: true })
    class Kiosk extends Stall {}
    const { sell } = new Shop();
    expect([sell(), getter.mock.calls]).toEqual(['sold+tag', []]);
    expect([new Kiosk().own(), new Stall().own()]).toEqual(['undefined+tag', undefined]);
  });

  test('with no emitted types, a class-level wrapper has to stand beneath the binding', () => {
    const define = () =>
      class {
        sell() {
          return 'sold';
        }
      };
    const classes = [Tag(untyped(boundClass)(define())), untyped(boundClass)(Tag(define()))];
    expect(classes.map((Class) => new Class().sell())).toEqual(['sold', 'sold+tag']);
  });
});

describe('a method that another decorator binds, and fixes on each object', () => {
  const Pinned = (prototype, key, { value: method }: PropertyDescriptor): any => ({
    configurable: true,
    get() {
      if (this === prototype) return method;
      Object.defineProperty(this, key, { value: method.bind(this) });
      return this[key];
    },
  });
  const Mark = marker();
  const REFUSED = /^UNSUPPORTED_SITE @Tag on Shop.sell: another decorator fixes the method on each object/;

  test.each([
    ['directly', [Tag, Pinned]],
    ['with a marker between', [Tag, Mark, Pinned]],
    ['as a part', [compose(() => [Tag, Pinned])]],
  ])('refuses a wrapper above it, %s', (_how, decorators: any[]) => {
    class Shop {
      sell() {}
    }
    const descriptor = Object.getOwnPropertyDescriptor(Shop.prototype, 'sell');
    expect(refusal(() => Reflect.decorate(decorators, Shop.prototype, 'sell', descriptor))).toMatch(REFUSED);
  });

  test('refuses a wrapper on its class, which stays as it was', () => {
    class Shop {
      open() {}
      @Pinned sell() {}
    }
    const { open } = Shop.prototype;
    expect(refusal(() => Tag(Shop))).toMatch(REFUSED);
    expect(Shop.prototype.open).toBe(open);
  });

  test('runs a wrapper beneath it each time, and takes a marker above it', () => {
    class Shop {
      @Mark @Pinned @Tag sell() {
        return 'sold';
      }
    }
    const shop = new Shop();
    expect(shop.sell()).toBe('sold+tag');
    expect(shop.sell()).toBe('sold+tag');
    expect(Mark.optionsOf(shop, 'sell')).toEqual({});
  });
});

describe('the kind of a wrapped function', () => {
  const kindOf = (fn) => [fn.constructor.name, Object.prototype.toString.call(fn), Object.getPrototypeOf(fn)];

  test.each([() => {}, async () => {}, function* () {}, async function* () {}])('is that of %p', (fn) => {
    expect(kindOf(Through(Through(fn)))).toEqual(kindOf(fn));
  });

  test("is the replacement's own if that is async or a generator", () => {
    const Later = biwrap((fn) => async () => fn());
    expect(kindOf(Later(function* () {}))).toEqual(kindOf(async () => {}));
  });

  test('is not passed from one function to another by a shared replacement', () => {
    const stub = () => {};
    const Off = biwrap(() => stub);
    expect([Off(async () => {}), Off(() => {})].map(({ constructor }) => constructor.name)).toEqual([
      'AsyncFunction',
      'Function',
    ]);
  });

  test("doesn't make observe take a wrapper's value for a promise", () => {
    const success = jest.fn();
    expect(observe(() => ({ success }))(untyped(around(() => 'cached'))(async () => {}))()).toBe('cached');
    expect(success).toHaveBeenCalledWith('cached');
  });

  test("lets MobX's makeAutoObservable run an observed generator as a flow", async () => {
    const success = jest.fn();
    class Store {
      items = 0;
      constructor() {
        makeAutoObservable(this);
      }
      @observe(() => ({ success })) *load() {
        this.items = yield Promise.resolve(3);
        return 'loaded';
      }
    }
    const store = new Store();
    expect([await flowResult(store.load()), store.items, success.mock.calls]).toEqual([
      'loaded',
      3,
      [['loaded']],
    ]);
  });
});

test("util.promisify goes through the wrapper, and keeps a custom form's result", async () => {
  const read = Object.assign((n, done) => done(null, 'plain'), { [promisify.custom]: async (n) => 'custom' });
  const promised = untyped(promisify(Through(NotNegative(read))));
  expect(await promised(1)).toBe('custom');
  expect(() => promised(-1)).toThrow('refused');
  // A promisified function is its own custom form.
  const again = NotNegative(promisify(setImmediate));
  expect(promisify(again)).toBe(again);
});

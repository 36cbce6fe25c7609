import lodash from 'lodash';
import { around, aspect, biwrap, type Call, observe } from 'biwrap';
import { descriptorOf, refusal, Through, untyped } from '../support/fixtures';

const Counted = biwrap(
  (fn, { step }) => {
    let count = 0;
    return Object.assign(() => (count += step), { peek: () => count });
  },
  { name: 'Counted', defaults: { step: 1 }, per: 'object' },
);

test('a wrapper runs once for each object and member, at its first call, and leaves the object alone', () => {
  @Counted
  class Shop {
    a() {}
    @Through @Counted.with({ step: 10 }) b() {}
    @Counted get c() {
      return 0;
    }
  }
  const [one, two] = [new Shop(), Object.freeze(new Shop())];
  expect(Counted.stateOf(one, 'a')).toBeUndefined();
  expect([one.a(), one.a(), one.b(), one.c, two.a(), two.a()]).toEqual([1, 2, 10, 1, 1, 2]);
  expect(['a', 'b', 'c', 'd'].map((key) => Counted.stateOf(one, key)?.peek())).toEqual([2, 10, 1, undefined]);
  expect([Reflect.ownKeys(one), descriptorOf(Shop.prototype, 'a').value.name]).toEqual([[], 'a']);
});

test("calls with no object share one state, which is not another function's", () => {
  const body = () => {};
  const [first, second] = [Through(Counted(body)), Counted(body)];
  expect([first(), first.call(7), second(), first.call({})]).toEqual([1, 2, 1, 1]);
  expect([Counted.stateOf(first)?.peek(), Counted.stateOf(second)?.peek()]).toEqual([2, 1]);
});

test("an override's state goes before that behind super, whichever came first", () => {
  class Base {
    @Counted a() {}
  }
  class Sub extends Base {
    @Counted({ step: 10 }) override a() {}
  }
  const sub = new Sub();
  Base.prototype.a.call(sub);
  sub.a();
  expect(Counted.stateOf(sub, 'a')?.peek()).toBe(10);
});

test("lodash's debounce becomes a decorator that can cancel", () => {
  jest.useFakeTimers();
  const Debounced = biwrap((fn, { ms }) => lodash.debounce(fn, ms), { defaults: { ms: 100 }, per: 'object' });
  class Editor {
    saved = 0;
    @Debounced save() {
      this.saved++;
    }
  }
  const editors = [new Editor(), new Editor()];
  for (const editor of editors) editor.save();
  Debounced.stateOf(editors[0]!, 'save')?.cancel();
  jest.runAllTimers();
  jest.useRealTimers();
  expect(editors.map(({ saved }) => saved)).toEqual([0, 1]);
});

test('an aspect is made for each object, and is its state', () => {
  class Quota {
    used = 0;
    around(call: Call) {
      return ++this.used;
    }
  }
  const Limited = aspect(Quota, { per: 'object' });
  class Api {
    @Limited ping() {}
  }
  const api = new Api();
  expect([api.ping(), api.ping(), new Api().ping()]).toEqual([1, 2, 1]);
  expect(Limited.stateOf(api, 'ping')).toStrictEqual(Object.assign(new Quota(), { used: 2 }));
});

test('misuse is refused', () => {
  for (const [maker, config] of [[around], [observe], [biwrap, { onClass: 'self' }]] as const) {
    expect(refusal(() => untyped(maker)(() => {}, { per: 'object', ...config }))).toMatch(
      /^INVALID_CONFIG .*per: 'object' needs/,
    );
  }
  expect(refusal(() => untyped(Through).stateOf({}, 'a'))).toMatch(/stateOf needs per: 'object'/);
  expect(refusal(untyped(biwrap)(() => 1, { per: 'object' })(() => {}))).toMatch(/^INVALID_WRAPPER/);
});

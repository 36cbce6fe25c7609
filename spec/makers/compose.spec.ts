import { boundMethod } from 'autobind-decorator';
import fc from 'fast-check';
import { biwrap, compose, marker } from 'biwrap';
import { descriptorOf, refusal, SEEDED, Tag, untyped } from '../support/fixtures';

const Guard = (name) => (target, _key?, descriptor?) => {
  const holder = descriptor?.value ?? target;
  Reflect.defineMetadata('guards', [...(Reflect.getMetadata('guards', holder) ?? []), name], holder);
};
const suffixed = (fn, label) =>
  function (...args) {
    return `${fn.apply(this, args)}+${label}`;
  };
const Mutating = (label) => (_target, _key, descriptor) =>
  void (descriptor.value = suffixed(descriptor.value, label));
const Returning = (label) => (_target, _key, descriptor) => ({
  ...descriptor,
  value: suffixed(descriptor.value, label),
});

test('any list acts as if it were written above the method, but loses no metadata', () => {
  const part = fc.tuple(
    fc.constantFrom<any>(
      Tag,
      Guard,
      Mutating,
      Returning,
      () => false,
      () => undefined,
    ),
    fc.string(),
  );
  fc.assert(
    fc.property(fc.array(part), (entries) => {
      const list = entries.map(([Part, label]) => Part(label));
      const decorated = (decorators) => {
        class Shop {
          @Guard('first') sell(item) {
            return 'sold';
          }
        }
        return Reflect.decorate(decorators, Shop.prototype, 'sell', descriptorOf(Shop.prototype, 'sell'));
      };
      const { value, ...flags } = decorated([compose(() => list)]);
      const { value: written, ...writtenFlags } = decorated(list.filter(Boolean));
      const guards = entries.filter(([Part]) => Part === Guard).map(([, name]) => name);
      expect([value(), flags, value.name, value.length]).toEqual([written(), writtenFlags, 'sell', 1]);
      expect(Reflect.getMetadata('guards', value)).toEqual(['first', ...guards.reverse()]);
    }),
    SEEDED,
  );
});

test('a guard that follows a careless wrapper within one part adds to those before it', () => {
  const Bundle = (...site: [any, any, any]) =>
    [Mutating('x'), Guard('second')].forEach((part) => part(...site));
  class Shop {
    @compose(() => Bundle) @Guard('first') sell() {}
  }
  expect(Reflect.getMetadata('guards', Shop.prototype.sell)).toEqual(['first', 'second']);
});

test('it goes wherever its parts go, tells them the site, and reads back', () => {
  const Note = marker({ positional: ['kind'] });
  const Both = compose(({ n }, { kind }) => Note(kind), { defaults: { n: 0 }, positional: ['n'] });
  @Both(1)
  class Shop {
    constructor(@Both(2) a) {}
    @Both(3) field = 'any value';
    @Both(4) @Both(5) method() {}
    @Both get getter() {
      return 1;
    }
    @Both() static field = 1;
  }
  const kinds = Note.membersOf(Shop).map(({ site, options }) => [site.kind, options.kind]);
  expect(kinds.sort()).toEqual(
    ['field', 'field', 'getter', 'method', 'parameter'].map((kind) => [kind, kind]),
  );
  expect([Note.optionsOf(Shop), Note.optionsOf(Both(() => {}))]).toEqual([
    { kind: 'class' },
    { kind: 'function' },
  ]);
  expect(Both.allOptionsOf(Shop, 'method')).toEqual([{ n: 4 }, { n: 5 }, { n: 1 }]);
  expect([new Shop(1).field, new Shop(1).getter, Shop.field]).toEqual(['any value', 1, 1]);
});

test('a part gets a function or class as its only argument, as from a compiler', () => {
  for (const target of [() => {}, class {}]) {
    const part = jest.fn();
    untyped(compose(() => part)())(target, { stray: true });
    expect(part.mock.calls).toStrictEqual([[target]]);
  }
});

test("its options can be read from a getter's or a setter's function", () => {
  const Noted = compose(() => [], { defaults: { n: 0 }, positional: ['n'] });
  class Shop {
    @Noted(1) get sign() {
      return 'sign';
    }
    @Noted(2) set price(value) {}
  }
  expect(Noted.optionsOf(descriptorOf(Shop.prototype, 'sign').get)).toEqual({ n: 1 });
  expect(Noted.optionsOf(descriptorOf(Shop.prototype, 'price').set)).toEqual({ n: 2 });
});

test('a part may replace a class, turn a field into an accessor, or bind a method', () => {
  const Extend = (Base) => class extends Base {};
  const Constant = () => ({ get: () => 'constant', set() {}, configurable: true });
  @compose(() => [Guard('above'), Extend, Guard('below')])
  class Shop {
    @compose(() => Constant) declare sign: string;
    @compose(() => [Tag, boundMethod]) self() {
      return this.sign;
    }
  }
  const { self } = new Shop();
  expect([Shop.name, Reflect.getOwnMetadata('guards', Shop), self()]).toEqual([
    'Shop',
    ['below', 'above'],
    'constant+tag',
  ]);
});

test("with onClass: 'methods' the parts go on each method, and never on a base class's", () => {
  const Each = compose(() => [Guard('each'), Returning('x')], { onClass: 'methods', inherited: true });
  class Base {
    inherited() {
      return 'inherited';
    }
  }
  @Each
  class Shop extends Base {
    @Each own() {
      return 'own';
    }
    @Each.skip open() {
      return 'open';
    }
  }
  const { inherited, own, open } = Shop.prototype;
  expect(
    [inherited, own, open, Base.prototype.inherited].map((fn) => [fn(), Reflect.getMetadata('guards', fn)]),
  ).toEqual([
    ['inherited+x', ['each']],
    ['own+x', ['each']],
    ['open', undefined],
    ['inherited', undefined],
  ]);
  expect(Reflect.getMetadata('guards', Shop)).toBeUndefined();
});

test('by hand, with no descriptor, it changes the method itself', () => {
  class Shop {
    sell() {
      return 'sold';
    }
  }
  untyped(compose(() => Returning('x')))(Shop.prototype, 'sell');
  expect(new Shop().sell()).toBe('sold+x');
});

test.each([
  [() => {}, 'the function returned nothing'],
  [() => [Guard('a'), 'text'], 'each part must be a decorator, not this string'],
  [() => [null], 'each part must be a decorator, not this object'],
  [() => [Guard], 'If it is a factory, call it'],
])('%s is refused', (body, problem) => {
  const D = untyped(compose)(body, { name: 'D' });
  class Shop {
    sell() {}
  }
  for (const site of [[Shop], [Shop.prototype, 'sell', descriptorOf(Shop.prototype, 'sell')]]) {
    expect(refusal(() => D(...site))).toMatch(new RegExp(`^INVALID_WRAPPER @D on Shop.*${problem}`));
  }
  expect([D.membersOf(Shop), D.optionsOf(Shop), D.optionsOf(Shop.prototype.sell)]).toEqual([
    [],
    undefined,
    undefined,
  ]);
  expect(Reflect.getMetadata('guards', Shop.prototype.sell)).toBeUndefined();
});

test("`on` narrows it, and a part's own refusal comes through", () => {
  const OnMethods = untyped(compose(() => Tag, { name: 'D', on: ['method'] }));
  expect(refusal(() => OnMethods(class Shop {}))).toMatch(/^UNSUPPORTED_SITE @D on Shop/);
  const Wraps = untyped(compose(() => biwrap((fn) => fn, { name: 'Part' })));
  expect(refusal(() => Wraps(class Shop {}.prototype, 'field', undefined))).toMatch(
    /@Part on Shop.field: it can't reach/,
  );
});

test("a part that replaces a plain function keeps the function's name and metadata", () => {
  function load() {
    return 'loaded';
  }
  Guard('admin')(load);
  const composed = compose(() => [(fn) => suffixed(fn, 'part')])(load);
  expect(composed()).toBe('loaded+part');
  expect(composed.name).toBe('load');
  expect(Reflect.getMetadata('guards', composed)).toEqual(['admin']);
});

test('on a class whose methods are frozen, it is refused', () => {
  class Shop {
    sell() {}
  }
  Object.freeze(Shop.prototype);
  const Guarded = compose(() => [Guard('admin')], { onClass: 'methods' });
  expect(refusal(() => Guarded(Shop))).toMatch(/^UNSUPPORTED_SITE .* it is frozen/);
});

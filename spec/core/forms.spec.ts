import fc from 'fast-check';
import { biwrap, marker } from 'biwrap';
import { formOf } from '../../lib/core/forms';
import { descriptorOf, SEEDED, Tag, untyped } from '../support/fixtures';

const Three = marker({
  positional: ['a', 'b', 'c'],
  defaults: { value: 0, get: 0, set: 0, kind: '', name: '' },
});
const fresh = () => function (a?, b?) {};

test('every call form reaches the same wrapper', () => {
  class Door {
    @Tag bare() {
      return 'a';
    }
    @Tag() called() {
      return 'b';
    }
    @Tag('x') positional() {
      return 'c';
    }
    @Tag({ label: 'y' }) static named() {
      return 'd';
    }
    @Tag 0() {
      return 'e';
    }
  }
  const door = new Door();
  expect([door.bare(), door.called(), door.positional(), Door.named(), door[0]()]).toEqual([
    'a+tag',
    'b+tag',
    'c+x',
    'd+y',
    'e+tag',
  ]);

  const f = () => 'f';
  const forms = [Tag(f), Tag()(f), Tag(f, 'x'), Tag(f, { label: 'x' }), Tag('x')(f), Tag({ label: 'x' })(f)];
  expect(forms.map((form) => form())).toEqual(['f+tag', 'f+tag', 'f+x', 'f+x', 'f+x', 'f+x']);
});

test.each([
  [[{ value: 1 }], { value: 1 }],
  [[{ get: fresh, set: fresh }], { get: fresh, set: fresh }],
  [[{ kind: 'method', name: 'x' }], { kind: 'method', name: 'x' }],
  [[undefined, { kind: 'field', name: 'x' }], { kind: 'field', name: 'x' }],
  [['a', 'b', { value: 1 }], { a: 'a', b: 'b', value: 1 }],
  [[{}, 'a', 0], { a: {}, b: 'a', c: 0 }],
  [[{ a: fresh }, 'a', { value: fresh }], { a: { a: fresh }, b: 'a', value: fresh }],
  [['name', { value: 1 }], { a: 'name', value: 1 }],
  [['call', 0], { a: 'call', b: 0 }],
  [['a', undefined], { a: 'a' }],
  [[undefined, 0], { b: 0 }],
])('%j stays options, alone and after a function', (args, expected) => {
  expect(Three.optionsOf(untyped(Three)(...args)(fresh()))).toMatchObject(expected);
  expect(Three.optionsOf(untyped(Three)(fresh(), ...args))).toMatchObject(expected);
});

test("no list of user options is taken for a compiler's call", () => {
  const word = fc.constantFrom('a', 'name', 'length', 'prototype', 'constructor', 'call', 'method', 'field');
  const callback = fc.constantFrom(
    () => {},
    fresh(),
    async () => {},
    function* () {},
  );
  const leaf = fc.oneof(word, fc.nat(3), fc.constant(undefined), fc.constant(Symbol.iterator), callback);
  const keys = fc.constantFrom(
    'a',
    'value',
    'get',
    'set',
    'kind',
    'name',
    'static',
    'constructor',
    'writable',
  );
  const value = fc.oneof(leaf, fc.dictionary(keys, leaf), fc.anything({ withDate: true, withMap: true }));
  fc.assert(
    fc.property(fc.array(value, { maxLength: 4 }), (args) => {
      expect(formOf(args, 'option')).toBe('options');
      expect(formOf(args, 'target')).toBe(typeof args[0] === 'function' ? 'target' : 'options');
    }),
    { ...SEEDED, numRuns: 10_000 },
  );
});

describe('the count of arguments', () => {
  const Four = marker({ positional: ['a', 'b', 'c', 'd'] });

  test("four are options, even if the first three look like a compiler's call", () => {
    class Row {}
    const marked = untyped(Four)(Row.prototype, 'id', 0, 'last')(fresh());
    expect(Four.optionsOf(marked)).toEqual({ a: Row.prototype, b: 'id', c: 0, d: 'last' });
    expect(Four.membersOf(Row)).toEqual([]);
  });

  test("a class and three options mark the class, not its constructor's parameter", () => {
    class Row {}
    expect(untyped(Four)(Row, undefined, 0, 'last')).toBe(Row);
    expect(Four.optionsOf(Row)).toEqual({ b: 0, c: 'last' });
    expect(Four.membersOf(Row)).toEqual([]);
  });

  test('a class, a key and undefined mark a static field, even one that has no value yet', () => {
    class Row {}
    untyped(Four)(Row, 'table', undefined);
    expect(Four.membersOf(Row)).toMatchObject([{ site: { kind: 'field', name: 'table', static: true } }]);
    expect(Four.optionsOf(Row)).toBeUndefined();
  });

  test.each([
    [['table'], { a: 'table' }],
    [['table', 'more'], { a: 'table', b: 'more' }],
  ])('a class and %j mark the class', (args, expected) => {
    class Row {}
    expect(untyped(Four)(Row, ...args)).toBe(Row);
    expect(Four.optionsOf(Row)).toEqual(expected);
    expect(Four.membersOf(Row)).toEqual([]);
  });
});

test('freezing turns no function into a class, and no class into a function', () => {
  const Frozen = Object.freeze(class {});
  expect(
    Tag(
      Object.freeze(function () {
        return 'f';
      }) as () => string,
    )(),
  ).toBe('f+tag');
  expect(untyped(Tag)(Frozen)).toBe(Frozen);
});

describe('a leading function', () => {
  const Transform = biwrap(
    (fn, { by }) =>
      () =>
        by(fn()),
    {
      defaults: { by: (value: unknown) => value },
      positional: ['by'],
    },
  );

  test('is an option when its default is a function', () => {
    expect(Transform(String)(() => 1)()).toBe('1');
    expect(Transform()(() => 1)()).toBe(1);
  });

  test('follows the config when that says otherwise', () => {
    const AsTarget = biwrap(
      (fn, { by }) =>
        () =>
          by(fn()),
      {
        defaults: { by: String },
        positional: ['by'],
        leadingFunction: 'target',
      },
    );
    expect(AsTarget(() => 1)()).toBe('1');

    const Catches = marker({ required: ['type'], positional: ['type'], leadingFunction: 'option' });
    @Catches(RangeError)
    class Filter {}
    expect(Catches.optionsOf(Filter)).toEqual({ type: RangeError });
  });
});

describe('by hand', () => {
  test('(prototype, key) marks a field, and wraps a method', () => {
    class Row {
      load() {
        return 'row';
      }
    }
    untyped(Three)(Row.prototype, 'id');
    untyped(Tag)(Row.prototype, 'load');
    expect(Three.membersOf(Row).map(({ site }) => [site.kind, site.name])).toEqual([['field', 'id']]);
    expect(new Row().load()).toBe('row+tag');
  });

  test('a called decorator takes (Class, key) and forwarded undefineds', () => {
    class Row {
      static make = () => 'made';
      load() {
        return 'row';
      }
    }
    untyped(Tag('x'))(Row, 'make');
    expect(untyped(Tag('y'))(Row, undefined, undefined)).toBe(Row);
    expect([Row.make(), new Row().load()]).toEqual(['made+x', 'row+y']);
  });

  test('a method of a plain object has no owner', () => {
    const api = { get: () => 'got' };
    Object.defineProperty(api, 'get', untyped(Tag)(api, 'get', descriptorOf(api, 'get')));
    expect(api.get()).toBe('got+tag');
    expect(Tag.membersOf(api)[0]!.site).toEqual({
      kind: 'method',
      name: 'get',
      static: false,
      owner: undefined,
    });
  });

  test("a called decorator marks the constructor's parameter of an ES5 class that has no methods", () => {
    function Old(id) {}
    untyped(Three('x'))(Old, undefined, 0);
    expect(Three.membersOf(Old)).toMatchObject([
      { site: { kind: 'parameter', name: 'constructor', index: 0 } },
    ]);
  });

  test("a field that is described by its initializer, as Babel's are, has its value wrapped", () => {
    class Row {}
    const field = { configurable: true, enumerable: true, writable: true, initializer: () => () => 'row' };
    const { initializer } = untyped(Tag)(Row.prototype, 'load', field);
    expect(initializer.call(new Row())()).toBe('row+tag');
  });

  test('a class compiled to ES5 is a class', () => {
    function Old() {}
    Old.prototype.run = () => 'ran';
    expect(Tag(Old)).toBe(Old);
    expect(new Old().run()).toBe('ran+tag');
  });
});

import fc from 'fast-check';
import { biwrap, marker } from 'biwrap';
import { descriptorOf, SEEDED, Tag, Through } from '../support/fixtures';

const Note = marker({ defaults: { text: '' }, positional: ['text'] });

test('options are stored under KEY, on the member and on its function', () => {
  @Tag('class')
  class Shop {
    @Through @Note('note') @Through sell() {}
  }
  expect(Reflect.getMetadata(Note.KEY, Shop.prototype, 'sell')).toEqual({ text: 'note' });
  expect(Reflect.getMetadata(Note.KEY, Shop.prototype.sell)).toEqual({ text: 'note' });
  for (const found of [
    Tag.optionsOf(Shop),
    Tag.optionsOf(new Shop()),
    Tag.optionsOf(new Shop(), 'sell'),
    Tag.optionsOf(new Shop().sell),
  ]) {
    expect(found).toEqual({ label: 'class' });
  }
  expect([Note.optionsOf(Shop), Note.optionsOf(Shop, 'buy'), Note.optionsOf(Object.create(null))]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('with a class and a key, the instance member goes before the static one', () => {
  class Shop {
    @Note('instance') both() {}
    @Note('static') static both() {}
    @Note('static') static only() {}
  }
  expect([Note.optionsOf(Shop, 'both'), Note.optionsOf(Shop, 'only')]).toEqual([
    { text: 'instance' },
    { text: 'static' },
  ]);
  expect(Note.optionsOf(new Shop(), 'only')).toBeUndefined();
});

test('membersOf describes every kind of site', () => {
  @Note('class')
  class Shop {
    constructor(@Note('a') a: string) {}
    @Note('b') field = 1;
    @Note('c') method(first, @Note('d') second) {}
    @Note('e') get getter() {
      return 1;
    }
    @Note('f') set setter(value) {}
    @Note('g') static field = 1;
    static method(@Note('h') first) {}
  }
  const site = (kind, name, rest = {}) => ({ kind, name, static: false, owner: Shop, ...rest });
  const byText = Object.fromEntries(
    Note.membersOf(new Shop('')).map(({ site, options }) => [options.text, site]),
  );
  expect(byText).toStrictEqual({
    a: site('parameter', 'constructor', { index: 0 }),
    b: site('field', 'field'),
    c: site('method', 'method'),
    d: site('parameter', 'method', { index: 1 }),
    e: site('getter', 'getter'),
    f: site('setter', 'setter'),
    g: site('field', 'field', { static: true }),
    h: site('parameter', 'method', { static: true, index: 0 }),
  });
  expect([Note.optionsOf(Shop), Note.optionsOf(Shop, 'method')]).toEqual([{ text: 'class' }, { text: 'c' }]);
});

test("in membersOf, an override takes its parent's place among the members of that name", () => {
  class Base {
    @Note('base') find() {}
    @Note('static') static find() {}
  }
  class Sub extends Base {
    @Note('sub') override find() {}
  }
  expect(Note.membersOf(Sub).map(({ options }) => options.text)).toEqual(['sub', 'static']);
});

test("a wrapper that opts into parameters is shown the parameter's method", () => {
  const seen: unknown[] = [];
  const Collect = biwrap((fn, _options, { index }) => void seen.push([fn.name, index]), {
    on: ['parameter'],
  });
  class Shop {
    constructor(@Collect a) {}
    sell(a, @Collect b) {}
  }
  expect(seen).toEqual([
    ['sell', 1],
    ['Shop', 0],
  ]);
  expect(Collect.optionsOf(Shop.prototype.sell)).toBeUndefined();
});

test('used twice on one member, it wraps twice and reports the outer options', () => {
  class Shop {
    @Tag('outer') @Tag('inner') sell() {
      return 'sell';
    }
  }
  expect(new Shop().sell()).toBe('sell+inner+outer');
  expect([Tag.optionsOf(Shop, 'sell'), Tag.optionsOf(Shop.prototype.sell)]).toEqual([
    { label: 'outer' },
    { label: 'outer' },
  ]);
  expect(Tag.membersOf(Shop).map(({ options }) => options)).toEqual([{ label: 'outer' }]);
});

test('a name never makes two decorators share a key; the config does', () => {
  const [First, Second] = [marker({ name: 'Same' }), marker({ name: 'Same' })];
  const [Writer, Reader] = [marker({ key: 'shared' }), marker({ key: 'shared' })];
  class Shop {
    @First @Writer sell() {}
  }
  expect([Second.optionsOf(Shop, 'sell'), Second.membersOf(Shop)]).toEqual([undefined, []]);
  expect([Reader.KEY, Reader.optionsOf(Shop, 'sell'), Reader.membersOf(Shop).length]).toEqual([
    'shared',
    {},
    1,
  ]);
});

test('any class tree reads back what a simple model says', () => {
  const names = ['a', 'b', 'c'];
  const label = fc.option(fc.string(), { nil: undefined });
  const members = fc.dictionary(fc.constantFrom(...names), label);
  const shape = fc.record({ parent: fc.nat(), onClass: label, methods: members, statics: members });

  fc.assert(
    fc.property(fc.array(shape, { minLength: 1, maxLength: 6 }), (shapes) => {
      const built = [{ Class: class {}, onClass: undefined as string | undefined, methods: {}, statics: {} }];
      for (const { parent, onClass, methods, statics } of shapes) {
        const base = built[parent % built.length]!;
        const Class = class extends base.Class {};
        const model = {
          Class,
          onClass: onClass ?? base.onClass,
          methods: { ...base.methods },
          statics: { ...base.statics },
        };
        for (const [holder, declared, expected, fallback] of [
          [Class.prototype, methods, model.methods, onClass],
          [Class, statics, model.statics, undefined],
        ] as any) {
          for (const [name, label] of Object.entries<string | undefined>(declared)) {
            holder[name] = () => {};
            const decorators = label === undefined ? [] : [Tag(label)];
            Object.defineProperty(
              holder,
              name,
              Reflect.decorate(decorators, holder, name, descriptorOf(holder, name)),
            );
            if ((label ?? fallback) !== undefined)
              expected[name] = { label: label ?? fallback, owner: Class };
          }
        }
        if (onClass !== undefined) Tag(onClass)(Class);
        built.push(model);
      }

      // Read only now, so that a subclass has had its chance to disturb its parent and siblings.
      for (const { Class, onClass, methods, statics } of built) {
        expect(Tag.optionsOf(Class)?.label).toBe(onClass);
        for (const name of names) {
          expect(Tag.optionsOf(Class, name)?.label).toBe((methods[name] ?? statics[name])?.label);
          expect(Tag.optionsOf(new Class(), name)?.label).toBe(methods[name]?.label);
        }
        const listed = { methods: {}, statics: {} };
        const found = Tag.membersOf(Class);
        for (const { site, options } of found) {
          listed[site.static ? 'statics' : 'methods'][site.name] = { ...options, owner: site.owner };
        }
        expect(listed).toEqual({ methods, statics });
        expect(found).toHaveLength(Object.keys(methods).length + Object.keys(statics).length);
      }
    }),
    SEEDED,
  );
});

import fc from 'fast-check';
import { biwrap, marker } from 'biwrap';
import { descriptorOf, SEEDED, Tag, Through } from '../support/fixtures';

test('the replacement itself is installed, once, as a data property', () => {
  const made: unknown[] = [];
  const Own = biwrap(() => {
    const replacement = () => 1;
    made.push(replacement);
    return replacement;
  });
  class Box {
    @Own open() {}
  }
  new Box().open();
  expect(made).toHaveLength(1);
  expect(descriptorOf(Box.prototype, 'open')).toEqual({
    value: made[0],
    writable: true,
    enumerable: false,
    configurable: true,
  });
});

test("a descriptor's flags stay", () => {
  const Flags = (_target, _key, descriptor) => ({ ...descriptor, enumerable: true, writable: false });
  @Through
  class Box {
    @Tag @Flags open() {}
  }
  expect(descriptorOf(Box.prototype, 'open')).toMatchObject({ enumerable: true, writable: false });
});

test('a thrown error comes through as it is', () => {
  const error = new Error('stuck');
  expect(
    Through(() => {
      throw error;
    }),
  ).toThrow(error);
});

test('own properties and inherited metadata are kept, and the original is untouched', () => {
  const brand = Symbol();
  const parent = () => {};
  Reflect.defineMetadata('inherited', 1, parent);
  const fn = Object.setPrototypeOf(
    Object.assign(() => {}, { plain: 1, [brand]: 2 }),
    parent,
  );
  Object.defineProperty(fn, 'hidden', { get: () => 3 });

  const wrapped = Through(fn);
  expect([wrapped.plain, wrapped[brand], wrapped.hidden]).toEqual([1, 2, 3]);
  expect(Object.keys(wrapped)).toEqual(['plain']);
  expect(Reflect.getMetadata('inherited', wrapped)).toBe(1);
  expect(Reflect.getOwnMetadataKeys(fn)).toEqual([]);
});

test('what the author puts on the replacement wins', () => {
  const Extend = biwrap((fn) => {
    const replacement = Object.assign(() => fn(), { cancel: 'outer' });
    Reflect.defineMetadata('guards', [...Reflect.getMetadata('guards', fn), 'b'], replacement);
    return replacement;
  });
  const fn = Object.assign(() => {}, { cancel: 'inner' });
  Reflect.defineMetadata('guards', ['a'], fn);
  expect([Extend(fn).cancel, Reflect.getMetadata('guards', Extend(fn))]).toEqual(['outer', ['a', 'b']]);
});

test.each([
  ['shared', () => 'off'],
  ['frozen', Object.freeze(() => 'off')],
])("a %s replacement doesn't mix up two methods' metadata", (_name, stub) => {
  const Route =
    (path) =>
    (_target, _key, { value }: PropertyDescriptor) =>
      Reflect.defineMetadata('path', path, value);
  const Off = biwrap(() => stub);
  class Pages {
    @Off @Route('/a') a() {}
    @Off @Route('/b') b() {}
  }
  const { a, b } = Pages.prototype;
  expect([a, b].map((fn) => [fn.name, Reflect.getMetadata('path', fn), fn()])).toEqual([
    ['a', '/a', 'off'],
    ['b', '/b', 'off'],
  ]);
});

test('a generator may replace a plain function', () => {
  const Repeat = biwrap(
    (fn) =>
      function* () {
        yield* [fn(), fn()];
      },
  );
  expect([
    ...Repeat(function (): any {
      return 1;
    })(),
  ]).toEqual([1, 1]);
});

test('on an accessor the getter is wrapped, or the setter where there is no getter', () => {
  const calls: unknown[] = [];
  const Spy = biwrap(
    (fn, _options, site) =>
      function (...args) {
        calls.push([site.kind, ...args]);
        return fn.apply(this, args);
      },
  );
  class Box {
    stored = 0;
    @Spy get both() {
      return this.stored;
    }
    set both(value) {
      this.stored = value;
    }
    @Spy set only(value: number) {
      this.stored += value;
    }
  }
  const box = new Box();
  box.both = 1;
  box.only = 2;
  expect(box.both).toBe(3);
  expect(calls).toEqual([['setter', 2], ['getter']]);
});

test('a static field that holds a function is wrapped', () => {
  class Box {
    @Tag static make = () => 'box';
  }
  expect([Box.make(), Box.make.name, Object.keys(Box)]).toEqual(['box+tag', 'make', ['make']]);
});

test('any stack of wrappers keeps name, length, this and metadata', () => {
  const Arity = biwrap(
    (fn) =>
      function (a, b, c, d, e) {
        return fn.call(this, a, b, c, d, e);
      },
  );
  const Proxied = biwrap((fn) => new Proxy(fn, {}));
  const Composed = biwrap((fn) => Through(fn));
  const ours = fc.constantFrom(
    Through,
    Through(),
    Arity,
    Proxied,
    Composed,
    biwrap(() => {}),
    marker(),
  );
  const entry = fc.tuple(fc.string(), fc.integer());

  fc.assert(
    fc.property(fc.string(), fc.nat(5), fc.array(fc.oneof(ours, entry)), (name, length, stack) => {
      class Box {}
      const original = {
        [name](argument) {
          return [this, argument];
        },
      }[name]!;
      Object.defineProperty(original, 'length', { value: length });
      Object.defineProperty(Box.prototype, `m${name}`, { value: original, configurable: true });

      const expected = new Map();
      const decorators = stack.map((item) =>
        Array.isArray(item)
          ? (_target, _key, { value }) => {
              expected.set(...item);
              Reflect.defineMetadata(...item, value);
            }
          : item,
      );
      const key = `m${name}`;
      const { value } = Reflect.decorate(
        decorators as any,
        Box.prototype,
        key,
        descriptorOf(Box.prototype, key),
      );

      const box = new Box();
      expect([value.name, value.length]).toEqual([name, length]);
      expect(value.call(box, 7)[0]).toBe(box);
      expect(value.call(box, 7)[1]).toBe(7);
      for (const [key, stored] of expected) expect(Reflect.getMetadata(key, value)).toBe(stored);
      expect(Reflect.getMetadata('biwrap:original', value) ?? value).toBe(original);
    }),
    SEEDED,
  );
});

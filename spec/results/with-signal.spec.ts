import fc from 'fast-check';
import { Timeout } from 'biwrap/decorators';
import { SEEDED, untyped } from '../support/fixtures';

const { signal } = new AbortController();

/** What a method under Timeout gets in place of `options`. */
function viewOf(options: object): object {
  return Timeout((given: object) => given)(options);
}

const key = fc.constantFrom('a', 'b', 'c', '0', Symbol.for('d'));
const descriptor = fc.record({
  value: fc.nat(2),
  writable: fc.boolean(),
  enumerable: fc.boolean(),
  configurable: fc.boolean(),
});
const PROTOTYPE = Object.assign(Object.create(null), { c: 'inherited' });

// Each is the name of a function of Reflect, with its arguments after the object.
const operation = fc.oneof(
  fc.tuple(fc.constantFrom('get', 'has', 'getOwnPropertyDescriptor', 'deleteProperty'), key),
  fc.tuple(fc.constant('set'), key, fc.nat(2)),
  fc.tuple(fc.constant('defineProperty'), key, descriptor),
  fc.tuple(fc.constantFrom('ownKeys', 'isExtensible', 'preventExtensions', 'getPrototypeOf')),
  fc.tuple(fc.constant('setPrototypeOf'), fc.constantFrom(null, PROTOTYPE)),
);

test("the method's view answers as the caller's object would, whichever of the two changes it", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), operation), { maxLength: 30, size: 'max' }), (steps) => {
      const [options, model] = [0, 1].map(() => ({ a: 1, signal, b: 2 }));
      const view = viewOf(options!);
      for (const [isCaller, [name, ...args]] of steps) {
        const apply = (object) => untyped(Reflect)[name](object, ...args);
        expect(apply(isCaller ? options : view)).toEqual(apply(model));
      }
      expect(Object.getOwnPropertyDescriptors(options)).toEqual(Object.getOwnPropertyDescriptors(model));
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test('the work of a spread grows in line with the number of properties', () => {
  function readsInSpread(size: number) {
    const getOwnPropertyDescriptor = jest.fn(Reflect.getOwnPropertyDescriptor);
    const options = { ...Array(size).fill(1), signal };
    const view = viewOf(new Proxy(options, { getOwnPropertyDescriptor }));
    expect(Object.keys({ ...view })).toEqual(Object.keys(options));
    return getOwnPropertyDescriptor.mock.calls.length;
  }
  expect(readsInSpread(200) / readsInSpread(20)).toBeLessThan(11);
});

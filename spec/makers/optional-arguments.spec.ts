import { optionalArguments } from 'biwrap';
import { refusal, untyped } from '../support/fixtures';

function adopt(config?) {
  const calls: unknown[][][] = [];
  const D = optionalArguments(function Spy(...given) {
    return (...site) => void calls.push([given, site]);
  }, config);
  return { D: untyped(D), calls };
}

test("the factory's arguments pass through untouched", () => {
  const { D, calls } = adopt();
  const options = { any: 'name' };
  class Door {
    @D bare() {}
    @D(options, undefined) called() {}
  }
  expect(calls.map(([given, site]) => [given, site!.slice(0, 2)])).toStrictEqual([
    [[], [Door.prototype, 'bare']],
    [
      [options, undefined],
      [Door.prototype, 'called'],
    ],
  ]);
  expect(calls[1]![0]![0]).toBe(options);
  expect(Object.isFrozen(options)).toBe(false);
});

test('it is bare on every site', () => {
  const { D, calls } = adopt();
  @D
  class Door {
    constructor(@D a) {}
    @D field = 1;
    method(@D a) {}
    @D static field = 1;
  }
  expect(calls.map(([given]) => given)).toEqual([[], [], [], [], []]);
});

test('a direct call gives back the replacement, or else the target', () => {
  const Times = optionalArguments(
    (n: number = 2) =>
      (fn: () => number) =>
      () =>
        fn() * n,
  );
  const { D } = adopt();
  const ten = () => 10;
  expect([Times(ten)(), Times(ten, 3)(), Times(4)(ten)()]).toEqual([20, 30, 40]);
  expect(D(ten)).toBe(ten);
});

test('a leading function can be an argument', () => {
  const { D, calls } = adopt({ leadingFunction: 'option' });
  @D(RangeError)
  class Filter {}
  expect(calls).toEqual([[[RangeError], [Filter]]]);
});

test('it has a name, and none of the members that read options', () => {
  expect([adopt().D.name, adopt({ name: 'Other' }).D.name]).toEqual(['Spy', 'Other']);
  expect(Object.keys(adopt().D)).toEqual([]);
});

test("it keeps the factory's own properties", () => {
  const brand = Symbol();
  const D = optionalArguments(
    Object.assign(
      (tag = '') =>
        () => {},
      { KEY: 'key', [brand]: 1 },
    ),
    { name: 'D' },
  );
  expect([D.KEY, D[brand], D.name]).toEqual(['key', 1, 'D']);
});

test('misuse is refused', () => {
  expect(refusal(() => adopt({ defaults: {} }))).toMatch(
    /^INVALID_CONFIG @Spy: unknown config key "defaults"/,
  );
  const Broken = untyped(optionalArguments)(function Broken() {});
  expect(
    refusal(() => {
      class Door {
        @Broken open() {}
      }
    }),
  ).toBe('INVALID_WRAPPER @Broken on Door.open: the factory returned undefined. Return a decorator.');
});

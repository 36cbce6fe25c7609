import { biwrap, marker, optionalArguments } from 'biwrap';
import { refusal, untyped } from '../support/fixtures';

// The classic uses of optional arguments, each in a few lines on the public API.

test('hi or bye, on functions, methods, statics and getters', () => {
  const said: string[] = [];
  const Greet = biwrap(
    (fn, { word }) =>
      function (...args) {
        said.push(word);
        return fn.apply(this, args);
      },
    { defaults: { word: 'hi' }, positional: ['word'] },
  );
  class Door {
    paint = 'red';
    @Greet open() {
      return this.paint;
    }
    @Greet('bye') static close() {
      return this.name;
    }
    @Greet({ word: 'look' }) get colour() {
      return this.paint;
    }
  }
  const add = (a: number, b: number) => a + b;
  expect([new Door().open(), Door.close(), new Door().colour, Greet(add, 'sum')(1, 2)]).toEqual([
    'red',
    'Door',
    'red',
    3,
  ]);
  expect(said).toEqual(['hi', 'bye', 'look', 'sum']);
});

test('a registry with an optional alias returns the function untouched', () => {
  const registry = new Map();
  const Register = biwrap((fn, { alias }, site) => void registry.set(alias ?? site.name, fn), {
    positional: ['alias'],
  });
  function one() {}
  function two() {}
  expect([Register(one), Register('deux')(two)]).toEqual([one, two]);
  expect([...registry]).toEqual([
    ['one', one],
    ['deux', two],
  ]);
});

test("a wrapper that belongs to an object follows the object's state", () => {
  class Adder {
    n = 1;
    wrap = biwrap(
      (fn: () => number, { times }) =>
        () =>
          fn() + this.n * times,
      { defaults: { times: 1 } },
    );
  }
  const [adder, other] = [new Adder(), new Adder()];
  class Sums {
    @adder.wrap once() {
      return 0;
    }
    @adder.wrap({ times: 10 }) tenfold() {
      return 0;
    }
    @other.wrap apart() {
      return 0;
    }
  }
  const sums = new Sums();
  expect([sums.once(), sums.tenfold()]).toEqual([1, 10]);
  adder.n = 2;
  expect([sums.once(), sums.tenfold(), sums.apart()]).toEqual([2, 20, 1]);
});

test('prefix and suffix: by position, by name, mixed, required, and one too many', () => {
  const Text = biwrap(
    (fn, { start, end }: { start: string; end: string }) =>
      () =>
        start + fn() + end,
    {
      required: ['start'],
      defaults: { end: '.' },
      positional: ['start', 'end'],
    },
  );
  const texts = [Text('<', '>'), Text({ start: '<', end: '>' }), Text('|> ', { end: '…' }), Text('- ')];
  expect(texts.map((text) => text(() => 'x')())).toEqual(['<x>', '<x>', '|> x…', '- x.']);
  expect(refusal(() => untyped(Text)(() => 'x'))).toMatch(/^MISSING_OPTION/);
  expect(refusal(() => untyped(Text)('<', '>', '!')(() => 'x'))).toMatch(/^TOO_MANY_ARGUMENTS/);
});

test('multiply by a factor, with a preset', () => {
  const Multiply = biwrap(
    (fn: (n: number) => number, { factor }) =>
      (n) =>
        fn(n) * factor,
    {
      defaults: { factor: 2 },
      positional: ['factor'],
    },
  );
  const Triple = Multiply.with({ factor: 3 });
  const same = (n: number) => n;
  expect([Multiply(same), Multiply(same, 5), Triple(same), Triple(4)(same)].map((fn) => fn(10))).toEqual([
    20, 50, 30, 40,
  ]);
});

test('a transform function as the only option', () => {
  const Transform = biwrap(
    (fn: () => string, { by }) =>
      () =>
        by(fn()),
    {
      defaults: { by: (text: string) => text.trim() },
      positional: ['by'],
    },
  );
  class Sign {
    @Transform bare() {
      return ' a ';
    }
    @Transform((text) => text.toUpperCase()) loud() {
      return 'b';
    }
  }
  expect([new Sign().bare(), new Sign().loud()]).toEqual(['a', 'B']);
});

test('an existing factory made bare', () => {
  const Path = optionalArguments((path = '/'): MethodDecorator => Reflect.metadata('path', path));
  class Pages {
    @Path home() {}
    @Path('/about') about() {}
  }
  expect(['home', 'about'].map((key) => Reflect.getMetadata('path', Pages.prototype, key))).toEqual([
    '/',
    '/about',
  ]);
});

test('allowed callers as a marker', () => {
  const Allow = marker({ defaults: { callers: ['owner'] }, positional: ['callers'] });
  class Vault {
    @Allow empty() {}
    @Allow(['owner', 'clerk']) count() {}
    unmarked() {}
  }
  const mayCall = (key: string) => Allow.optionsOf(Vault, key)?.callers.includes('clerk');
  expect(['empty', 'count', 'unmarked'].map(mayCall)).toEqual([false, true, undefined]);
});

test('a getter evaluated only once', () => {
  const Lazy = biwrap(
    (get, _options, { name }) =>
      function () {
        const value = get.call(this);
        Object.defineProperty(this, name, { value });
        return value;
      },
    { on: ['getter'] },
  );
  let runs = 0;
  class Report {
    @Lazy get id() {
      return ++runs;
    }
  }
  const [a, b] = [new Report(), new Report()];
  expect([a.id, a.id, b.id, b.id]).toEqual([1, 1, 2, 2]);
});

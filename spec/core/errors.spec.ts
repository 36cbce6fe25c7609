import { z } from 'zod';
import { biwrap, BiwrapError } from 'biwrap';
import { descriptorOf, refusal, untyped } from '../support/fixtures';

const make = (config, wrapper: any = (fn) => () => fn()) =>
  untyped(biwrap)(wrapper, { name: 'D', ...config });
const Text = make({ defaults: { prefix: '', suffix: '' }, positional: ['prefix'] });

/** Everything that a decorator could have changed. */
function snapshot(Class) {
  return [Class, Class.prototype].map((holder) => [
    Object.getOwnPropertyDescriptors(holder),
    Reflect.getOwnMetadataKeys(holder),
    Reflect.ownKeys(holder).map((key) => [
      Reflect.getOwnMetadataKeys(holder, key),
      typeof holder[key] === 'function' && Reflect.getOwnMetadataKeys(holder[key]),
    ]),
  ]);
}

describe.each([
  ['UNKNOWN_OPTION', Text, [{ sufix: '!' }], 'unknown option "sufix". Did you mean "suffix"?'],
  ['UNKNOWN_OPTION', make({}), [{ a: undefined }], 'unknown option "a". It takes none.'],
  ['UNKNOWN_OPTION', Text, [{ pre: '!' }], 'unknown option "pre". Did you mean "prefix"?'],
  [
    'UNKNOWN_OPTION',
    make({ positional: ['trailing'] }),
    [1, { leading: 1 }],
    'unknown option "leading". It takes trailing.',
  ],
  [
    'UNKNOWN_OPTION',
    Text,
    [{ tags: [] }],
    'unknown option "tags". It takes prefix, suffix. Or set tags: undefined in "defaults".',
  ],
  [
    'UNKNOWN_OPTION',
    make({ defaults: {} }),
    [{ tag: 1 }],
    'unknown option "tag". It takes none. Or set tag: undefined in "defaults".',
  ],
  [
    'TOO_MANY_ARGUMENTS',
    make({ defaults: { word: 'hi' } }),
    ['bye'],
    'it takes 0 by position but got 1. Pass other options by name. Or list the option in "positional".',
  ],
  [
    'MISSING_OPTION',
    make({ required: ['id'] }),
    [{ id: undefined }],
    'option "id" is required. Pass { id: ... }.',
  ],
  [
    'DUPLICATE_OPTION',
    Text,
    ['a', { prefix: 'b' }],
    'option "prefix" is given by position and by name. Drop one.',
  ],
  ['TOO_MANY_ARGUMENTS', Text, ['a', 'b'], 'it takes 1 by position but got 2. Pass other options by name.'],
  ['INVALID_OPTION', make({ validate: z.never('no') }), [], 'invalid option: no'],
  [
    'INVALID_CONFIG',
    make({ validate: () => Promise.reject(new Error('late')) }),
    [],
    'config "validate" must be synchronous.',
  ],
  [
    'INVALID_CONFIG',
    make({ validate: z.any().refine(async () => true) }),
    [],
    'config "validate" must be synchronous.',
  ],
])('%s', (code, decorator, args, problem) => {
  test(`on a method and on a class: ${problem}`, () => {
    class Door {
      open() {}
    }
    const before = snapshot(Door);
    const descriptor = descriptorOf(Door.prototype, 'open');
    expect(refusal(() => decorator(...args)(Door.prototype, 'open', descriptor))).toBe(
      `${code} @D on Door.open: ${problem}`,
    );
    expect(refusal(() => decorator(...args)(Door))).toBe(`${code} @D on Door: ${problem}`);
    expect(snapshot(Door)).toEqual(before);
    expect(descriptor.value).toBe(Door.prototype.open);
    expect(decorator.membersOf(Door)).toEqual([]);
  });
});

describe('UNSUPPORTED_SITE', () => {
  const D = make({});
  test.each([
    [
      () => {
        class Door {
          @make({ on: ['getter', 'class'] }) open() {}
        }
      },
      "@D on Door.open: it can't go on a method. Use it on: getter, class.",
    ],
    [
      () => {
        class Door {
          open(@D key) {}
        }
      },
      "@D on Door.open: it can't go on a parameter. Use it on: function, class, method, getter, setter, field.",
    ],
    [
      () => {
        class Door {
          @D open = () => {};
        }
      },
      `@D on Door.open: it can't reach a function here. Use a method. Or write "accessor" before it.`,
    ],
    [
      () => {
        class Door {
          @make({ on: ['setter'] }) name = '';
        }
      },
      `@D on Door.name: it can't go on a field. Use it on: setter. Or write "accessor" before it.`,
    ],
    [
      () => {
        class Door {
          @D static size = 1;
        }
      },
      "@D on Door.size: it can't reach a function here. Use a method.",
    ],
    [
      () => {
        class Door {
          @D static later: () => void;
        }
      },
      "@D on Door.later: it can't reach a function here. Use a method.",
    ],
    [() => D()(42), "@D: it can't go on this number. Use it on a function or class."],
  ])('case %#', (misuse, message) => {
    expect(refusal(misuse)).toBe(`UNSUPPORTED_SITE ${message}`);
  });

  test('a class with one frozen method', () => {
    class Door {
      open() {}
      close() {}
    }
    Object.defineProperty(Door.prototype, 'close', { writable: false, configurable: false });
    const before = snapshot(Door);
    const expected = 'UNSUPPORTED_SITE @D on Door.close: it is frozen. Decorate it first.';
    expect(refusal(() => D(Door))).toBe(expected);
    expect(snapshot(Door)).toEqual(before);
  });

  test('bare on a class, when a leading function is an option: at the first new', () => {
    const Catch = make({ positional: ['type'], leadingFunction: 'option' });
    @Catch
    class Door {}
    expect(refusal(() => new Door())).toBe(
      'UNSUPPORTED_SITE @D: it took class Door for an option. Write @D().',
    );
  });
});

describe('INVALID_WRAPPER', () => {
  test("on a class's last method, none of the earlier ones is wrapped", () => {
    class Door {
      open() {}
      close() {}
    }
    const before = snapshot(Door);
    const D = make({}, (fn) => (fn.name === 'open' ? () => fn() : null));
    expect(refusal(() => D(Door))).toBe(
      'INVALID_WRAPPER @D on Door.close: the wrapper must return a function or nothing, not this object.',
    );
    expect(snapshot(Door)).toEqual(before);
    expect(D.membersOf(Door)).toEqual([]);
  });

  test.each([[() => {}], [class Other {}]])('%p in place of a class', (replacement) => {
    expect(refusal(() => make({ onClass: 'self' }, () => replacement)(class Door {}))).toBe(
      'INVALID_WRAPPER @D on Door: the wrapper must return a subclass or nothing, not this function.',
    );
  });

  test('a replacement for a parameter', () => {
    expect(
      refusal(() => {
        class Door {
          open(@make({ on: ['parameter'] }) key) {}
        }
      }),
    ).toBe('INVALID_WRAPPER @D on Door.open: the wrapper must return nothing, not this function.');
  });
});

test.each([
  [() => make({}, 'text'), 'the first argument must be a function.'],
  [() => make({ default: {} }), 'unknown config key "default". Did you mean "defaults"?'],
  [() => make({ defaults: [] }), 'config "defaults" must be a plain object.'],
  [() => make({ required: 'a' }), 'config "required" must be an array of distinct names.'],
  [() => make({ positional: ['a', 'a'] }), 'config "positional" must be an array of distinct names.'],
  [
    () => make({ required: ['a'], defaults: { a: 1 } }),
    'option "a" is required and has a default. Drop one.',
  ],
  [() => make({ validate: {} }), 'config "validate" must be a function or a schema.'],
  [
    () => make({ on: [] }),
    'config "on" must be an array of function, class, method, getter, setter, field, parameter.',
  ],
  [
    () => make({ on: ['property'] }),
    'config "on" must be an array of function, class, method, getter, setter, field, parameter.',
  ],
  [() => make({ onClass: 'all' }), 'config "onClass" must be "methods" or "self".'],
  [() => make({ leadingFunction: true }), 'config "leadingFunction" must be "target" or "option".'],
  [() => make({ key: 1 }), 'config "key" must be a string or a symbol.'],
  [() => untyped(biwrap)(function D() {}, null), 'the config must be a plain object.'],
])('INVALID_CONFIG %#', (misuse, problem) => {
  expect(refusal(misuse)).toBe(`INVALID_CONFIG @D: ${problem}`);
});

test('a wrapper that is undefined is told the likely cause', () => {
  expect(refusal(() => untyped(biwrap)(undefined, { name: 'D' }))).toBe(
    'INVALID_CONFIG @D: the first argument must be a function. It is undefined, as in an import cycle.',
  );
});

test('a wrapper is called with no this', () => {
  const wrapper = jest.fn();
  make({}, wrapper)(() => {});
  make({ per: 'object' }, wrapper)(() => {})();
  expect(wrapper.mock.contexts).toEqual([undefined, undefined]);
});

test("a wrapper's own error comes through as it is", () => {
  const error = new RangeError('mine');
  expect(() =>
    biwrap(() => {
      throw error;
    })(() => {}),
  ).toThrow(error);
});

test('a BiwrapError is a TypeError, and instanceof stays exact', () => {
  class Narrower extends BiwrapError {}
  const error = new BiwrapError('INVALID_OPTION', 'plain');
  expect([error.name, error.message, error instanceof TypeError, 'cause' in error]).toEqual([
    'BiwrapError',
    'plain',
    true,
    false,
  ]);
  expect([new TypeError(), null, 'text'].map((value: any) => value instanceof BiwrapError)).toEqual([
    false,
    false,
    false,
  ]);
  expect([error instanceof Narrower, new Narrower('INVALID_OPTION', '') instanceof Narrower]).toEqual([
    false,
    true,
  ]);
});

describe('a missing option names leadingFunction', () => {
  const config = { required: ['check'], positional: ['check'] };
  const isAdmin = (user) => user.admin;

  test('where the function may have been meant for it', () => {
    expect(refusal(() => make(config)(isAdmin))).toMatch(
      /^MISSING_OPTION .*"check" is required.* If isAdmin is an option, set leadingFunction: 'option'\.$/,
    );
  });

  test('where the class may have been meant for the option before it', () => {
    const Catch = make({ required: ['type', 'handler'], positional: ['type', 'handler'] });
    class NotFound extends Error {}
    expect(refusal(() => Catch(NotFound, () => null))).toMatch(
      /^MISSING_OPTION .*"handler" is required.* If NotFound is an option, set leadingFunction: 'option'\.$/,
    );
  });

  test.each([
    ['on a method', () => make(config)(class {}.prototype, 'load', { value() {} })],
    ['for an option that goes by name', () => make({ required: ['check'] })(isAdmin)],
    ['for a later position', () => make({ ...config, positional: ['role', 'check'] })(isAdmin)],
    ['if it is set', () => make({ ...config, leadingFunction: 'option' })()(isAdmin)],
  ])('but not %s', (_name, misuse) => {
    expect(refusal(misuse)).toMatch(/^MISSING_OPTION .*Pass \{ check: \.\.\. \}\.$/);
  });
});

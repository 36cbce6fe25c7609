import fc from 'fast-check';
import { marker } from 'biwrap';
import { refusal, SEEDED, untyped } from '../support/fixtures';

const make = (config) => untyped(marker)({ name: 'D', ...config });
const resolved = (D, ...args) => D.optionsOf(D(...args)(function load() {}));

describe('a rest option', () => {
  test('takes the remaining values, and a trailing plain object is still the names', () => {
    const D = make({ positional: ['mode', '...values'], defaults: { note: '' } });
    const value = fc.oneof(fc.string(), fc.integer(), fc.constant(null), fc.array(fc.nat()), fc.date());
    fc.assert(
      fc.property(fc.array(value), fc.option(fc.string()), (args, note) => {
        const expected = { mode: args[0], values: args.slice(1), note: note ?? '' };
        const named = note === null ? [] : [{ note }];
        expect(resolved(D, ...args, ...named)).toEqual(expected);
        expect(D.optionsOf(D(() => {}, ...args, ...named))).toEqual(expected);
        expect(resolved(D, expected)).toEqual(expected);
        expect(resolved(D.with(expected))).toEqual(expected);
      }),
      SEEDED,
    );
  });

  test('with no values it is its default, else a new empty array', () => {
    const [Bare, Preset] = [{}, { defaults: { roles: ['user'] } }].map((config) =>
      make({ positional: ['...roles'], ...config }),
    );
    expect([
      resolved(Bare),
      resolved(Preset),
      resolved(Preset, 'a'),
      resolved(Preset, { roles: [] }),
    ]).toEqual([{ roles: [] }, { roles: ['user'] }, { roles: ['a'] }, { roles: [] }]);
    expect(resolved(Bare).roles).not.toBe(resolved(Bare).roles);
  });

  test.each([
    [[], 'MISSING_OPTION @D on load: option "roles" is required. Pass at least one value.'],
    [[undefined], 'MISSING_OPTION'],
    [[{ roles: [] }], 'MISSING_OPTION'],
    [[{ roles: 'admin' }], 'INVALID_OPTION @D on load: by name, option "roles" must be an array.'],
    [['a', { roles: ['b'] }], 'DUPLICATE_OPTION'],
  ])('a required one refuses %j', (args, message) => {
    expect(refusal(() => resolved(make({ positional: ['...roles'], required: ['roles'] }), ...args))).toMatch(
      message,
    );
  });
});

describe('undefined in a rest list', () => {
  const ListOnly = make({ positional: ['mode', '...rights'] });
  const WithNames = make({ positional: ['mode', '...rights'], defaults: { note: '' } });

  test.each([
    [ListOnly, ['all', 'read', undefined]],
    [ListOnly, ['all', undefined]],
    [ListOnly, [{ rights: ['read', undefined] }]],
    [ListOnly, [{ rights: Array(1) }]],
    [WithNames, ['all', undefined, 'read']],
    [WithNames, ['all', 'read', undefined, undefined]],
    [WithNames, ['all', 'read', undefined, { note: 'n' }]],
    [make({ positional: ['...rights'], defaults: { rights: [undefined] } }), []],
    [make({ positional: ['...rights'], required: ['rights'] }), ['read', undefined]],
    [make({ positional: ['...rights'], defaults: { note: '' }, named: false }), ['read', undefined]],
  ])('is refused, case %#', (D, args) => {
    expect(refusal(() => resolved(D, ...args))).toBe(
      'INVALID_OPTION @D on load: a value of "rights" is undefined, as in an import cycle.',
    );
  });

  test('is refused in a preset', () => {
    expect(refusal(() => ListOnly.with({ rights: [undefined] }))).toMatch(/^INVALID_OPTION/);
  });

  test('is left out before the list, and where the named options go', () => {
    expect([resolved(ListOnly, undefined), resolved(WithNames, 'all', 'read', undefined)]).toEqual([
      { rights: [] },
      { mode: 'all', rights: ['read'], note: '' },
    ]);
  });
});

test('with named: false a plain object is a value, and with() still takes names', () => {
  const Track = make({ positional: ['event', 'props'], named: false });
  expect(resolved(Track, 'open', { by: 'menu' })).toEqual({ event: 'open', props: { by: 'menu' } });
  expect(resolved(Track, { event: 'x' })).toEqual({ event: { event: 'x' } });
  expect(resolved(Track.with({ event: 'close' }), undefined, {})).toEqual({ event: 'close', props: {} });
  expect(resolved(make({ positional: ['...all'], named: false }), {}, { a: 1 })).toEqual({
    all: [{}, { a: 1 }],
  });
});

test('an object that was meant as a value is told the fixes', () => {
  expect(refusal(() => resolved(make({ positional: ['event', 'props'] }), 'open', { by: 'menu' }))).toMatch(
    /^UNKNOWN_OPTION .* If the object is meant for "props", pass \{ props: \.\.\. \}, or set named: false/,
  );
});

test('an object that was meant for the end of a rest list is told the fixes', () => {
  expect(refusal(() => resolved(make({ positional: ['...rules'] }), 'first', { by: 'menu' }))).toMatch(
    /^UNKNOWN_OPTION .* If the object is meant for "rules"/,
  );
});

test('a function that was meant as an option is told the fix', () => {
  expect(refusal(() => make({ on: ['field'], positional: ['by'] })(function trim() {}))).toBe(
    "UNSUPPORTED_SITE @D on trim: it can't go on a function. Use it on: field. If trim is an option, set leadingFunction: 'option'.",
  );
});

test('a class that was meant as an option is told the fix', () => {
  class User {}
  expect(refusal(() => make({ on: ['field'], positional: ['to'] })(User))).toBe(
    "UNSUPPORTED_SITE @D on User: it can't go on a class. Use it on: field. If User is an option, set leadingFunction: 'option'.",
  );
});

test('types are ignored at run time', () => {
  expect(resolved(make({ positional: ['role'], types: { role: 'unused' } }))).toEqual({});
});

test.each([
  [{ positional: ['...a', 'b'] }, 'only the last name may start with "..."'],
  [{ positional: ['...'] }, 'only the last name'],
  [{ positional: ['a', '...a'] }, 'none may repeat'],
  [{ positional: ['...a'], defaults: { a: 1 } }, 'the default of "a" must be an array'],
  [{ named: 'no' }, 'config "named" must be true or false'],
  [{ methods: 'sync', onClass: 'methods' }, 'config "methods" must be "async" or a function'],
  [{ inherited: true }, "need onClass: 'methods'"],
  [{ pair: 'all' }, 'config "pair" must be "getter" or "setter" or "both"'],
  [{ per: 'object', onClass: 'methods' }, "per: 'object' needs calls"],
])('the config %j is refused', (config, problem) => {
  expect(refusal(() => make(config))).toMatch(/^INVALID_CONFIG @D: /);
  expect(refusal(() => make(config))).toContain(problem);
});

test("with() adjusts only what a user may, and keeps the author's members", () => {
  const D = Object.assign(make({}), { extra: 1 });
  const Preset = D.with({}, { name: 'Other' }).with({});
  expect([Preset.name, Preset.extra, Preset.KEY, D.name]).toEqual(['Other', 1, D.KEY, 'D']);
  expect(refusal(() => D.with({}, { key: 'other' }))).toMatch(/^INVALID_CONFIG @D: unknown config key "key"/);
  expect(refusal(() => D.with({}, { methods: 'async' }))).toMatch(/need onClass: 'methods'/);
});

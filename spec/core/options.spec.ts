import { runInNewContext } from 'node:vm';
import * as v from 'valibot';
import { z } from 'zod';
import { biwrap, marker } from 'biwrap';
import { refusal, untyped } from '../support/fixtures';

const resolved = (decorator, ...args) => decorator.optionsOf(decorator(...args)(() => {}));
const Sized = marker({ name: 'Sized', defaults: { width: 1, tags: ['a'] }, positional: ['width', 'height'] });

test('undefined takes the default, and other falsy values do not', () => {
  expect(resolved(Sized, { width: undefined }).width).toBe(1);
  expect(resolved(Sized, undefined, 2)).toMatchObject({ width: 1, height: 2 });
  expect(resolved(Sized, undefined, { width: 3 }).width).toBe(3);
  expect(resolved(Sized, 4, undefined, undefined).width).toBe(4);
  expect([0, null, false, ''].map((width) => resolved(Sized, width).width)).toEqual([0, null, false, '']);
});

test("options are shallowly frozen, and nobody else's object is touched", () => {
  const defaults = { width: 1, tags: ['a'] };
  const given = { width: 2 };
  const Own = marker({ defaults });
  const options = resolved(Own, given);
  expect([options, options.tags, defaults, given].map(Object.isFrozen)).toEqual([true, false, false, false]);
  expect([defaults, given]).toEqual([{ width: 1, tags: ['a'] }, { width: 2 }]);

  defaults.width = 9;
  expect(resolved(Own).width).toBe(1);
});

test('only a trailing plain object holds names', () => {
  class Point {}
  for (const value of [new Point(), [1], new Map(), /x/]) expect(resolved(Sized, value).width).toBe(value);
  expect(resolved(Sized, { x: 1 }, {}).width).toEqual({ x: 1 });
  expect(resolved(Sized, runInNewContext('({ width: 5 })')).width).toBe(5);
  expect(resolved(Sized, Object.assign(Object.create(null), { width: 6 })).width).toBe(6);
});

test('names that every object inherits are no different from others', () => {
  expect(refusal(() => resolved(marker({ required: ['toString'] })))).toMatch(/^MISSING_OPTION/);
  expect(refusal(() => resolved(Sized, JSON.parse('{"__proto__":1}')))).toMatch(/^UNKNOWN_OPTION/);
});

test.each([
  [
    'a function',
    ({ n }) => {
      if (n < 0) throw new RangeError('n: below zero');
    },
  ],
  ['zod', z.object({ n: z.number().min(0, 'below zero') })],
  ['valibot', v.object({ n: v.pipe(v.number(), v.minValue(0, 'below zero')) })],
])('%s validates the resolved options', (_name, validate) => {
  const Count = untyped(marker)({ name: 'Count', defaults: { n: -1 }, validate });
  expect(resolved(Count, { n: 1 })).toEqual({ n: 1 });
  expect(refusal(() => Count(function total() {}))).toBe(
    'INVALID_OPTION @Count on total: invalid option: n: below zero',
  );
});

test("what validate threw is the error's cause", () => {
  const cause = new Error('no');
  const Never = marker({
    validate: () => {
      throw cause;
    },
  });
  expect(() => Never(() => {})).toThrow(expect.objectContaining({ cause }));
});

test('a string that validate threw is quoted in the message', () => {
  const Never = marker({
    name: 'Never',
    validate: () => {
      throw 'too small';
    },
  });
  expect(refusal(() => Never(function total() {}))).toBe(
    'INVALID_OPTION @Never on total: invalid option: too small',
  );
});

describe('with', () => {
  const Route = marker({
    name: 'Route',
    required: ['path'],
    defaults: { verb: 'GET' },
    positional: ['path'],
  });

  test('gives other defaults under the same name and key', () => {
    const Post = Route.with({ verb: 'POST' });
    const Home = Post.with({ path: '/' });
    class Pages {
      @Home home() {}
      @Home('/other') other() {}
      @Route('/plain') plain() {}
    }
    expect([Home.name, Home.KEY]).toEqual(['Route', Route.KEY]);
    expect(Route.membersOf(Pages).map(({ options }) => options)).toEqual([
      { verb: 'POST', path: '/' },
      { verb: 'POST', path: '/other' },
      { verb: 'GET', path: '/plain' },
    ]);
    expect(refusal(() => resolved(Post))).toMatch(/^MISSING_OPTION/);
  });

  test('refuses an unknown name at once', () => {
    expect(refusal(() => untyped(Route).with({ vreb: 'PUT' }))).toBe(
      'UNKNOWN_OPTION @Route: unknown option "vreb". Did you mean "verb"?',
    );
  });
});

test("the name comes from the config, else from the author's function", () => {
  expect(biwrap(function traced() {}).name).toBe('traced');
  expect(biwrap(function traced() {}, { name: 'Trace' }).name).toBe('Trace');
  expect([biwrap(() => {}).name, marker().name]).toEqual(['decorator', 'marker']);
});

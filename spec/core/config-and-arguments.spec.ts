import { around, biwrap, BiwrapError, mapResult, marker, observeResult } from 'biwrap';
import { refusal, Tag, untyped } from '../support/fixtures';

const optionsFrom = (D, ...given) => D.optionsOf(D(...given)(() => {}));

describe('a config', () => {
  test('may have keys that are undefined, which get their defaults', () => {
    const Note = marker({ on: undefined, key: undefined, defaults: { text: 'note' } });
    expect(optionsFrom(Note)).toEqual({ text: 'note' });
    expect(typeof Note.KEY).toBe('symbol');
  });

  test("may spell out per: 'member', which gives stateOf nothing to find", () => {
    const Plain = biwrap((fn) => fn, { per: 'member' });
    expect(refusal(() => untyped(Plain).stateOf({}))).toMatch(
      /^INVALID_CONFIG .*stateOf needs per: 'object'/,
    );
  });

  test.each([
    ['one unknown site among known ones', { on: ['method', 'property'] }, /"on" must be an array of/],
    ['state for each object on a parameter', { per: 'object', on: ['parameter'] }, /needs calls/],
    ['a name that is no string', { name: 1 }, /"name" must be a string/],
  ])('with %s is refused', (_what, config, message) => {
    expect(refusal(() => untyped(biwrap)((fn) => fn, config))).toMatch(message);
  });

  test('whose function is still undefined points to an import cycle', () => {
    expect(refusal(() => untyped(around)(undefined))).toMatch(/^INVALID_CONFIG .*import cycle/);
  });
});

describe('arguments', () => {
  test('a required rest option takes its values', () => {
    const Roles = marker({ required: ['roles'], positional: ['...roles'] });
    expect(optionsFrom(Roles, 'admin', 'editor')).toEqual({ roles: ['admin', 'editor'] });
  });

  test('any number of undefined at the end counts for nothing', () => {
    expect(optionsFrom(Tag, 'x', undefined, undefined)).toEqual({ label: 'x' });
  });

  test('named options may be followed by undefined, where the rest list has not begun', () => {
    const Route = marker({ positional: ['verb', 'path', '...guards'] });
    expect(optionsFrom(Route, { path: '/' }, undefined)).toEqual({ path: '/', guards: [] });
  });

  test('with named: false, no error suggests a name', () => {
    const Body = marker({ required: ['body'], positional: ['body'], named: false });
    expect(refusal(() => optionsFrom(Body))).toContain('Pass a value.');
    expect(refusal(() => optionsFrom(Body, 1, 2))).toContain('Pass other options to with().');
  });

  test('mapResult takes a handler that is undefined for none', () => {
    expect(mapResult(() => 1, { value: (n) => n + 1, error: undefined })).toBe(2);
  });

  test('observeResult without callbacks gives the result or the error as it is', () => {
    const [promise, error] = [Promise.resolve(), new Error('broken')];
    expect(untyped(observeResult)(() => promise)).toBe(promise);
    expect(() =>
      untyped(observeResult)(() => {
        throw error;
      }),
    ).toThrow(error);
  });
});

test("another copy's BiwrapError is an instance of this one's, and of no subclass", () => {
  const foreign = Object.assign(new TypeError('misuse'), { name: 'BiwrapError' });
  expect(foreign).toBeInstanceOf(BiwrapError);
  expect(foreign).not.toBeInstanceOf(class extends BiwrapError {});
});

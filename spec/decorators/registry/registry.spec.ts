import { createRegistry } from 'biwrap/decorators';
import { refusal } from '../../support/fixtures';

test('it collects functions, methods and classes by name, and leaves them untouched', () => {
  const registry = createRegistry();
  const { Register } = registry;
  function list() {
    return 'listed';
  }
  @Register
  class Commands {
    @Register('rm') remove() {}
    @Register({ alias: 'mk' }) static make() {}
    unregistered() {}
  }
  expect(Register(list)).toBe(list);
  expect([...registry]).toEqual([
    ['rm', Commands.prototype.remove],
    ['mk', Commands.make],
    ['Commands', Commands],
    ['list', list],
  ]);
  expect([registry.get('list')!(), registry.has('unregistered'), createRegistry().size]).toEqual([
    'listed',
    false,
    0,
  ]);
});

test('a clash, or no name, is an error that registers nothing', () => {
  const registry = createRegistry();
  const first = registry.Register(function list() {});
  function other() {}
  expect(refusal(() => registry.Register(other, 'list'))).toBe(
    'INVALID_OPTION @Register on other: "list" is already registered. Pass another alias.',
  );
  expect(refusal(() => registry.Register(() => {}))).toMatch(/^MISSING_OPTION .*Pass an alias/);
  expect([[...registry], registry.Register.optionsOf(other)]).toEqual([[['list', first]], undefined]);
});

import { attempt, ROOT, TSC } from '../support/processes';

// ts-jest compiles each file alone, and so checks no types.
test('the specs have no type errors', () => {
  const { status, stdout } = attempt(ROOT, process.execPath, TSC, '--project', 'spec');
  expect(stdout).toBe('');
  expect(status).toBe(0);
});

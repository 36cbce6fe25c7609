import { join } from 'node:path';
import { CHECK_RUNNER, runChecks } from '../support/checks';
import { compile, host, workspace } from '../support/projects';
import { installRelease } from '../support/released';

const PROGRAMS = ['copies', 'shared-records', 'shared-results'].map((name) =>
  join(__dirname, `programs/${name}.ts`),
);

const project = workspace(host('current'), 'two-copies', ...PROGRAMS, CHECK_RUNNER);
compile(installRelease('1.2.0', project), { noImplicitAny: false });

describe.each(['full', 'lite'])('with the %s entry points', (family) => {
  // The copy that loads first makes the state that both share.
  describe.each([
    ['biwrap-1.2.0', 'biwrap'],
    ['biwrap', 'biwrap-1.2.0'],
  ])('and %s loaded before %s', (...packages) => {
    describe.each(['shared-records', 'shared-results'])('%s', (program) => {
      const outcomes = runChecks(project, `${program}.js`, process.execPath, family, ...packages);
      test.each(Object.entries(outcomes))('%s', (_name, outcome) => {
        expect(outcome).toBe('passed');
      });
    });
  });
});

import { CHECK_RUNNER, runChecks } from './checks';
import { workspace, write } from './projects';
import { compileSharing } from './shared-compiler';

interface Programs {
  /** The paths of the programs and of what they import. */
  sources: string[];
  /** More files, by name. */
  files?: Record<string, string>;
  /** Each program to run, by its title. */
  titles: Record<string, string>;
}

/** Does what `describeProgram` does for several programs of one host, and compiles only once. */
export function describePrograms(project: string, name: string, { sources, files = {}, titles }: Programs) {
  const directory = compileSharing(write(workspace(project, name, ...sources, CHECK_RUNNER), files), {
    noImplicitAny: false,
    noImplicitThis: false,
  });
  describe.each(Object.entries(titles))('%s', (_title, program) => {
    test.each(Object.entries(runChecks(directory, `${program}.js`)))('%s', (_name, outcome) => {
      expect(outcome).toBe('passed');
    });
  });
}

import { basename, join } from 'node:path';
import { run } from './processes';
import { workspace } from './projects';
import { compileSharing } from './shared-compiler';

export const CHECK_RUNNER = join(__dirname, 'programs/check.ts');
export const PROCESS_TOOLS = join(__dirname, 'programs/process.ts');

export function runChecks(
  directory: string,
  file: string,
  runtime = process.execPath,
  ...args: string[]
): Record<string, string> {
  return JSON.parse(
    run(directory, runtime, file, ...args)
      .trim()
      .split('\n')
      .at(-1)!,
  );
}

/** Runs a program as a real process among a host's packages, and reports each of its checks as a test. */
export function describeProgram(
  title: string,
  project: string,
  program: string,
  { imports = [] as string[], standard = false } = {},
) {
  describe(title, () => {
    const name = basename(program, '.ts');
    const directory = compileSharing(workspace(project, name, program, ...imports, CHECK_RUNNER), {
      noImplicitAny: false,
      noImplicitThis: false,
      experimentalDecorators: !standard,
      emitDecoratorMetadata: !standard,
    });
    test.each(Object.entries(runChecks(directory, `${name}.js`)))('%s', (_name, outcome) => {
      expect(outcome).toBe('passed');
    });
  });
}

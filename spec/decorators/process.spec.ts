import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CHECK_RUNNER, PROCESS_TOOLS, runChecks } from '../support/checks';
import { host, workspace } from '../support/projects';
import { compileSharing } from '../support/shared-compiler';

const PROGRAMS = readdirSync(join(__dirname, 'programs')).map((name) => join(__dirname, 'programs', name));
const IMPORTS = [
  CHECK_RUNNER,
  PROCESS_TOOLS,
  join(__dirname, '../support/programs/stock-table.ts'),
  join(__dirname, '../frameworks/programs/serve.ts'),
];

// Compiled together, so that the packages' types are checked once. Each still has a process of its own.
const project = compileSharing(workspace(host('current'), 'stock', ...PROGRAMS, ...IMPORTS), {
  noImplicitAny: false,
  noImplicitThis: false,
});

describe.each(PROGRAMS.map((path) => basename(path, '.ts')))(
  'stock decorators in a real process: %s',
  (name) => {
    test.each(Object.entries(runChecks(project, `${name}.js`)))('%s', (_name, outcome) => {
      expect(outcome).toBe('passed');
    });
  },
);

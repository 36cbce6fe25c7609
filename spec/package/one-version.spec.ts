import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECK_RUNNER, runChecks } from '../support/checks';
import { compile, host, workspace } from '../support/projects';
import { installRelease } from '../support/released';

const SOURCES = [
  join(__dirname, 'programs/one-version.ts'),
  join(__dirname, '../support/programs/stock-table.ts'),
];
const INSTALLED = join(host('current'), 'node_modules/biwrap');

/** Installs today's build once more as a later release, and says in how many of its files the version stood. */
function installAsNextVersion(project: string) {
  const copy = join(project, 'node_modules/biwrap-next');
  cpSync(INSTALLED, copy, { recursive: true });
  const { version } = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));
  const chunks = readdirSync(join(copy, 'dist/cjs/shared')).map((name) =>
    join(copy, 'dist/cjs/shared', name),
  );
  const withVersion = chunks.filter((file) => readFileSync(file, 'utf8').includes(`VERSION = "${version}"`));
  for (const file of withVersion) writeFileSync(file, readFileSync(file, 'utf8').replace(version, '99.0.0'));
  return withVersion.length;
}

const project = installRelease('1.2.0', workspace(host('current'), 'one-version', ...SOURCES, CHECK_RUNNER));
const filesWithVersion = installAsNextVersion(project);

test('the version in lib/platform/shared.ts is that of package.json', () => {
  expect(filesWithVersion).toBe(1);
});

test.each(Object.entries(runChecks(compile(project, { noImplicitAny: false }), 'one-version.js')))(
  '%s',
  (_name, outcome) => expect(outcome).toBe('passed'),
);

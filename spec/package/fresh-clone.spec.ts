import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read } from '../support/doc-blocks';
import { attempt, ROOT, run } from '../support/processes';
import { write } from '../support/projects';
import { freshCheckout } from './checkout';

test('`npm run demo` works as the first command, and ends by itself', () => {
  expect(run(freshCheckout('demo'), 'npm', 'run', 'demo')).toContain('GET /status/audit -> 200');
});

describe('`npm test` as the first command, in an archive of the repository', () => {
  let checkout: string;
  let report;
  beforeAll(() => {
    checkout = freshCheckout('test');
    run(checkout, 'npm', 'test', '--', '--json', '--outputFile=../report.json');
    report = JSON.parse(readFileSync(join(checkout, '../report.json'), 'utf8'));
  });

  test('passes with no git history', () => {
    expect(attempt(checkout, 'git', 'rev-parse', 'HEAD').stderr).toContain('not a git repository');
    expect(report.numPassedTests).toBeGreaterThan(1000);
    expect(report.numPassedTests).toBe(report.numTotalTests);
  });

  test('packs nothing, and installs no other project', () => {
    const hasInstalled = (folder: string) => (project: string) =>
      existsSync(join(checkout, folder, project, 'node_modules'));
    for (const folder of ['spec/hosts', 'examples'])
      expect(readdirSync(join(checkout, folder)).filter(hasInstalled(folder))).toEqual([]);
    expect(existsSync(join(checkout, '.scratch'))).toBe(false);
  });

  test('runs what a bare `jest` runs', () => {
    const listed = JSON.parse(run(checkout, 'npx', 'jest', '--listTests', '--json'));
    expect(report.testResults.map(({ name }) => name).sort()).toEqual(listed.sort());
  });

  test('leaves nothing for the next command to install', () => {
    write(checkout, { 'node_modules/untouched': '' });
    run(checkout, 'npm', 'run', 'test:unit', '--', 'spec/core/this');
    expect(existsSync(join(checkout, 'node_modules/untouched'))).toBe(true);
  });
});

// The specs are only listed here, since a run would install every host again.
describe('the scripts for the packed package', () => {
  const listedBy = (script: string, ...paths: string[]): string[] =>
    JSON.parse(run(ROOT, 'npm', 'run', script, '--silent', '--', '--listTests', '--json', ...paths));

  test('`test:packed` starts Jest with the given path', () => {
    expect(listedBy('test:packed', 'spec/package/install')).toEqual([join(__dirname, 'install.spec.ts')]);
  });

  test('those that .ci/run calls leave out no spec', () => {
    const scripts = read('.ci/run').match(/(?<=^npm run )test:\w+$/gm)!;
    const listed = new Set(scripts.flatMap((script) => listedBy(script)));
    const specs = run(ROOT, 'git', 'ls-files', 'spec/*.spec.ts').trim().split('\n');
    expect(specs.filter((spec) => !listed.has(join(ROOT, spec)))).toEqual([]);
  });
});

test('a script stops if the install fails', () => {
  const checkout = write(freshCheckout('broken'), { 'package-lock.json': '' });
  const { status, stderr } = attempt(checkout, 'npm', 'test', '--', '--listTests');
  // A shell that went on would miss Jest, and end with another status.
  expect(status).toBe(1);
  expect(stderr).toContain('EUSAGE');
});

test('every script installs what is missing, but for those that an install runs', () => {
  const scripts: Record<string, string> = JSON.parse(read('package.json')).scripts;
  const others = Object.keys(scripts).filter(
    (name) => !scripts[name].startsWith('node install-if-missing.mjs && '),
  );
  expect(others).toEqual(['build', 'prepare']);
});

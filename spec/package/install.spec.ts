import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { node, ROOT, run, TARBALL } from '../support/processes';
import { write } from '../support/projects';

const outside = mkdtempSync(join(tmpdir(), 'biwrap-'));
afterAll(() => rmSync(outside, { recursive: true, force: true }));

function projectWith(name: string, ...packages: string[]) {
  const project = write(join(outside, name), { 'package.json': { private: true } });
  run(project, 'npm', 'install', '--prefer-offline', ...packages);
  return project;
}

const evaluate = (project: string, source: string) =>
  JSON.parse(
    node(
      write(project, {
        'probe.mjs': `import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
const print = (value) => console.log(JSON.stringify(value));
${source}`,
      }),
      'probe.mjs',
    ),
  );

const USE = `
const Twice = biwrap((fn, { by }) => () => fn() * by, { defaults: { by: 2 } });
const wrapped = Twice(function one() { return 1; });`;
const REPORT = `print([wrapped(), wrapped.name, Twice.optionsOf(wrapped), Reflect.getMetadata(Twice.KEY, wrapped)]);`;
const WORKS = [2, 'one', { by: 2 }, { by: 2 }];

describe.each(['0.1.13', '0.2'])('from the tarball, with reflect-metadata %s', (version) => {
  let project: string;
  beforeAll(() => void (project = projectWith(version, TARBALL, `reflect-metadata@${version}`)));

  describe.each(["await import('biwrap')", "require('biwrap')"])('%s', (load) => {
    const [ours, theirs] = [`const { biwrap } = ${load};`, "await import('reflect-metadata');"];
    test.each([
      ['before', theirs + ours + USE],
      ['after', ours + USE + theirs],
      ['never', ours + USE],
    ])('works when the app imports it %s', (_when, source) => {
      expect(evaluate(project, source + REPORT)).toEqual(WORKS);
    });
  });

  test('no framework is installed with it', () => {
    expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
      'biwrap',
      'reflect-metadata',
    ]);
  });

  test('two copies keep their metadata apart, and share their errors and chosen keys', () => {
    const found = evaluate(
      project,
      `
      const copies = [await import('biwrap'), require('biwrap')];
      const [A, B] = copies.map(({ marker }) => marker({ name: 'Same', onClass: 'methods' }));
      const [Writer, Reader] = copies.map(({ marker }) => marker({ key: 'shared', onClass: 'methods' }));
      const Shop = Writer(A(class { sell() {} }));
      const errors = copies.map(({ marker }) => { try { marker(1); } catch (error) { return error; } });
      print({
        distinct: copies[0].BiwrapError !== copies[1].BiwrapError,
        members: [A, B, Reader].map((D) => D.membersOf(Shop).length),
        instances: errors.flatMap((error) => copies.map(({ BiwrapError }) => error instanceof BiwrapError)),
      });`,
    );
    expect(found).toEqual({ distinct: true, members: [1, 0, 1], instances: [true, true, true, true] });
  });
});

/** The package ships its source once, in lib/, and each build's maps lead there. */
function expectMapsToFindSources(project: string) {
  const installed = join(project, 'node_modules/biwrap');
  for (const build of ['esm', 'node', 'cjs']) {
    const folder = join(installed, 'dist', build);
    const maps = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.map'),
    );
    const mapped = maps.flatMap((name) => {
      const { sources, sourcesContent } = JSON.parse(readFileSync(join(folder, name), 'utf8'));
      expect(sourcesContent).toBeUndefined();
      return sources.map((source) => relative(installed, join(folder, dirname(name), source)));
    });
    expect(mapped).toContain('lib/core/options.ts');
    for (const source of mapped)
      expect(readFileSync(join(installed, source), 'utf8')).toBe(readFileSync(join(ROOT, source), 'utf8'));
  }
}

test('it installs from a git URL', () => {
  const repository = join(outside, 'repository');
  const files = run(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n');
  for (const file of files.filter((name) => existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(repository, file));
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  run(
    repository,
    'git',
    '-c',
    'user.name=spec',
    '-c',
    'user.email=spec@example.invalid',
    'commit',
    '-m',
    'Snapshot',
  );

  const project = projectWith('git', `git+${pathToFileURL(repository)}`);
  expect(evaluate(project, `import { biwrap } from 'biwrap';${USE}${REPORT}`)).toEqual(WORKS);

  expectMapsToFindSources(project);
});

// Projects outside this repository that install the package with npm.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { node, ROOT, run } from '../support/processes';
import { write } from '../support/projects';

export const outside = mkdtempSync(join(tmpdir(), 'biwrap-'));
afterAll(() => rmSync(outside, { recursive: true, force: true }));

export function projectWith(name: string, ...packages: string[]) {
  const project = write(join(outside, name), { 'package.json': { private: true } });
  run(project, 'npm', 'install', '--prefer-offline', ...packages);
  return project;
}

export const evaluate = (project: string, source: string) =>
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

export const USE = `
const Twice = biwrap((fn, { by }) => () => fn() * by, { defaults: { by: 2 } });
const wrapped = Twice(function one() { return 1; });`;
export const REPORT = `print([wrapped(), wrapped.name, Twice.optionsOf(wrapped), Reflect.getMetadata(Twice.KEY, wrapped)]);`;
export const WORKS = [2, 'one', { by: 2 }, { by: 2 }];

/** The package ships its source once, in lib/, and each build's maps lead there. */
export function expectMapsToFindSources(project: string) {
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

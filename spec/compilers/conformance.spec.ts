import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { CHECK_RUNNER, runChecks } from '../support/checks';
import { attempt, node } from '../support/processes';
import { host, workspace, write } from '../support/projects';

const HOST = host('compilers');
const PROGRAMS = readdirSync(join(__dirname, 'programs')).map((name) => join(__dirname, 'programs', name));
const RUNTIMES = {
  node: process.execPath,
  node24: join(HOST, 'node_modules/node/bin/node'),
  bun: join(HOST, 'node_modules/.bin/bun'),
};

const USUAL = {
  compiler: 'esbuild',
  mode: 'standard',
  target: 'es2022',
  defineFields: true,
  minified: false,
  version: '2023-11',
};
type Build = typeof USUAL;

const COMPILERS = ['tsc5', 'tsc6', 'tsc7', 'swc', 'esbuild', 'babel'];
const BUILDS = [
  ...COMPILERS.flatMap((compiler) =>
    ['legacy', 'standard'].flatMap((mode) =>
      ['es2017', 'es2022'].flatMap((target) =>
        [true, false].map((defineFields) => ({ compiler, mode, target, defineFields })),
      ),
    ),
  ),
  { mode: 'legacy', minified: true },
  { mode: 'standard', minified: true },
  { compiler: 'swc', version: '2022-03' },
].map((given): Build => ({ ...USUAL, ...given }));

/** Babel's legacy mode can't compile a decorator on a computed key or on a parameter. */
function partsFor({ compiler, mode }) {
  const rest =
    mode === 'standard' ? ['computed-keys'] : compiler === 'babel' ? [] : ['computed-keys', 'parameters'];
  return ['everywhere', 'reach', 'instance-fields', mode, ...rest];
}

const job = (build: Build, outDir: string, names: string[]) =>
  JSON.stringify({ build, outDir, files: names.map((name) => `${name}.ts`) });

/** Each of the hundreds of runs would otherwise spend half its time on reading RxJS's files. */
function bundleRxjs(project: string) {
  const folder = write(join(project, 'node_modules/rxjs'), {
    'package.json': { type: 'module', exports: './index.js' },
  });
  buildSync({
    stdin: { contents: "export * from 'rxjs';", resolveDir: HOST },
    outfile: join(folder, 'index.js'),
    bundle: true,
    conditions: ['es2015'],
    format: 'esm',
  });
}

/** Returns a folder for each build. They share one process, since a compiler is slow to load and warm up. */
function compileSuites(builds: Build[]) {
  const sources = workspace(HOST, 'conformance', ...PROGRAMS, CHECK_RUNNER);
  bundleRxjs(sources);
  const folders = builds.map((build, index) =>
    write(join(sources, `out-${index}`), {
      'build.js': `export const build = ${JSON.stringify(build)};`,
      'suite.js': partsFor(build)
        .map((part) => `import './${part}.js';`)
        .join('\n'),
    }),
  );
  const jobs = builds.flatMap((build, index) => [
    job(build, folders[index], [...partsFor(build), 'makers', 'check']),
    job({ ...build, mode: build.mode === 'legacy' ? 'standard' : 'legacy' }, folders[index], ['other-mode']),
  ]);
  node(sources, 'compile.mjs', ...jobs);
  return folders;
}

/** The compiled suite as it is, and once more on biwrap/lite. */
function variantsOf(out: string, build: Build) {
  const onLite = (name) => [
    name,
    readFileSync(join(out, name), 'utf8').replace(/(from ['"]biwrap)(['"/])/g, '$1/lite$2'),
  ];
  const lite = write(`${out}-lite`, {
    ...Object.fromEntries(readdirSync(out).map(onLite)),
    'build.js': `export const build = ${JSON.stringify({ ...build, lite: true })};`,
  });
  for (const suite of build.minified ? [out, lite].map((each) => join(each, 'suite.js')) : []) {
    buildSync({
      entryPoints: [suite],
      outfile: suite,
      allowOverwrite: true,
      bundle: true,
      minify: true,
      platform: 'node',
      format: 'esm',
    });
  }
  return { full: out, lite };
}

describe.each(COMPILERS)('%s', (compiler) => {
  const builds = BUILDS.filter((build) => build.compiler === compiler);
  let folders: string[];
  beforeAll(() => void (folders = compileSuites(builds)));

  test.each(builds)('%j', (build) => {
    for (const [variant, out] of Object.entries(variantsOf(folders[builds.indexOf(build)], build))) {
      for (const [runtime, path] of Object.entries(RUNTIMES)) {
        const outcomes = Object.entries(runChecks(out, 'suite.js', path));
        const failures = outcomes.filter(([, outcome]) => outcome !== 'passed');
        expect({ variant, runtime, failures }).toEqual({ variant, runtime, failures: [] });
        expect(outcomes.length).toBeGreaterThan(20);
      }
    }
  });
});

test('a draft of the standard that has no metadata gets a clear error', () => {
  const [out] = compileSuites([{ ...USUAL, compiler: 'babel', version: '2022-03' }]);
  expect(
    runChecks(out, 'suite.js')['a marker reads back from every site before any instance exists'],
  ).toMatch(/^BiwrapError: .* the compiler passes no context.metadata/);
});

// biwrap is never called in any of these, so all that it can do is say so in the docs.
test.each([
  ['esbuild', /Parameter decorators only work/],
  ['babel', /cannot be used to decorate parameters/],
  ['swc', /SyntaxError/],
  ['tsc6', /^$/],
])('in standard mode, with no type check, %s answers a parameter decorator with %s', (compiler, answer) => {
  const sources = workspace(HOST, 'parameters', ...PROGRAMS);
  const build = { ...USUAL, compiler };
  const compiled = attempt(sources, process.execPath, 'compile.mjs', job(build, '.', ['parameters']));
  const loaded = compiled.status ? compiled : attempt(sources, process.execPath, '--check', 'parameters.js');
  expect(loaded.stderr).toMatch(answer);
});

test.each([
  ['tsc6', /^ann\n$/],
  ['esbuild', /^ann\n$/],
  ['swc', /Error|panicked/],
])('in legacy mode, %s answers a decorated accessor with %s', (compiler, answer) => {
  const sources = write(workspace(HOST, 'accessor', ...PROGRAMS), {
    'field.ts': `import { around } from 'biwrap';
      const Trim = around((call) => call.proceed([call.args[0].trim()]), { on: ['setter'] });
      class User { @Trim accessor name = ''; }
      console.log(Object.assign(new User(), { name: ' ann ' }).name);`,
  });
  const build = { ...USUAL, compiler, mode: 'legacy' };
  const compiled = attempt(sources, process.execPath, 'compile.mjs', job(build, '.', ['field']));
  const { stdout, stderr } = compiled.status ? compiled : attempt(sources, process.execPath, 'field.js');
  expect(stdout + stderr).toMatch(answer);
});

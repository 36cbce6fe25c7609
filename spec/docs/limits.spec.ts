import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describeProgram } from '../support/checks';
import { blocksOf } from '../support/doc-blocks';
import { attempt, node } from '../support/processes';
import { compile, host, workspace, write } from '../support/projects';

const HOST = host('current');

describeProgram('promises, signals and services', HOST, join(__dirname, 'programs/limits.ts'));
describeProgram('what to do about a limit', HOST, join(__dirname, 'programs/remedies.ts'));
describeProgram('two copies', HOST, join(__dirname, 'programs/two-copies.ts'));

describe('an ES module beside a CommonJS one', () => {
  const files = {
    'library.cjs': "exports.Retry = require('biwrap/decorators').Retry;",
    'own.cjs': "exports.Retry = require('biwrap/decorators').Retry;",
    'user.cjs': "exports.Retry = require('./own.cjs').Retry;",
    'direct.mjs': `import { Retry } from 'biwrap/decorators';
      import library from './library.cjs';
      console.log(Retry === library.Retry);`,
    'through-own.mjs': `import { Retry } from './own.cjs';
      import user from './user.cjs';
      console.log(Retry === user.Retry);`,
  };
  let project: string;
  beforeAll(() => {
    project = write(workspace(HOST, 'mixed-modules'), files);
  });

  test('has two copies on Node', () => {
    expect(node(project, 'direct.mjs')).toBe('false\n');
  });

  test('has one copy in a bundle', () => {
    buildSync({ absWorkingDir: project, entryPoints: ['direct.mjs'], bundle: true, outfile: 'bundle.cjs' });
    expect(node(project, 'bundle.cjs')).toBe('true\n');
  });

  test('shares the decorators of one module of its own', () => {
    expect(node(project, 'through-own.mjs')).toBe('true\n');
  });
});

describe('a marker in an import cycle', () => {
  const MARKER = "import { marker } from 'biwrap/lite';\nexport const Admin = marker();";

  /** A guard that imports its page, which imports the marker from `source`. */
  const cycle = (name: string, use: string, source: 'guard' | 'admin', polyfill = '') => ({
    [`${name}/admin.ts`]: MARKER,
    [`${name}/page.ts`]: `import { Admin } from './${source}';\n${use} export class Page {}`,
    [`${name}/guard.ts`]: `${polyfill}
      import { Page } from './page';
      ${source === 'guard' ? MARKER : "import { Admin } from './admin';"}
      console.log(Admin.optionsOf(Page) ? 'marked' : 'unmarked');`,
  });

  let project: string;
  beforeAll(() => {
    project = write(workspace(HOST, 'import-cycles'), {
      'package.json': { type: 'commonjs' },
      ...cycle('bare', '@Admin', 'guard'),
      ...cycle('called', '@Admin()', 'guard'),
      ...cycle('apart', '@Admin', 'admin'),
      ...cycle('polyfilled', '@Admin', 'guard', "import 'reflect-metadata';"),
    });
    compile(project);
    const entryPoints = ['bare', 'called', 'apart'].map((name) => join(project, name, 'guard.ts'));
    buildSync({
      entryPoints,
      bundle: true,
      outdir: project,
      entryNames: '[dir]/bundle',
      resolveExtensions: ['.ts', '.js'],
    });
  });
  const failureOf = (file: string) => attempt(project, process.execPath, file).stderr;

  describe.each([
    ['tsc', 'guard.js'],
    ['esbuild', 'bundle.js'],
  ])('from %s', (_compiler, file) => {
    test('is skipped in silence when it is bare', () => {
      expect(node(project, `bare/${file}`)).toBe('unmarked\n');
    });

    test('throws when it has parentheses', () => {
      expect(failureOf(`called/${file}`)).toMatch(/TypeError: .*Admin.* is not a function/);
    });

    test('holds when it has a file of its own', () => {
      expect(node(project, `apart/${file}`)).toBe('marked\n');
    });
  });

  test('throws beside reflect-metadata, even when it is bare', () => {
    expect(failureOf('polyfilled/guard.js')).toMatch(/TypeError: decorator is not a function/);
  });
});

describe.each([false, true])("the guide's optional option, with exactOptionalPropertyTypes: %s", (exact) => {
  const { code } = blocksOf('docs/guide.md').find(({ code }) => code.includes('undefined as string'))!;

  test('compiles, but not without its type', () => {
    const untyped = code
      .replace(' as string | undefined', '')
      .replace(/.*closing time/, '// @ts-expect-error\n$&');
    const project = write(workspace(HOST, 'optional-option'), { 'typed.ts': code, 'untyped.ts': untyped });
    expect(() => compile(project, { noEmit: true, exactOptionalPropertyTypes: exact })).not.toThrow();
  });
});

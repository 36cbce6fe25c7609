import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { node, ROOT, run, TARBALL } from '../support/processes';
import { EXPORTS as STOCK_EXPORTS, NAMES } from '../support/programs/stock-table';
import { host, workspace, write } from '../support/projects';
import { compileSharing } from '../support/shared-compiler';
import { CORE_EXPORTS } from './core-exports';

const EXPORTS = {
  biwrap: CORE_EXPORTS,
  'biwrap/decorators': STOCK_EXPORTS,
  'biwrap/nestjs': ['aspect', 'checkMarkers', 'optionsFor', 'shareState'],
  'biwrap/inversify': ['aspect'],
  'biwrap/angular': ['aspect', 'connectAspects'],
};

const LITE = ['', '/decorators', '/angular'].map((path) => [`biwrap/lite${path}`, EXPORTS[`biwrap${path}`]]);

describe.each([
  ['import', '(name) => import(name)'],
  ['require', 'require'],
])('with %s', (_how, load) => {
  const entries = [...Object.entries(EXPORTS), ...LITE];
  let found: Record<string, string[]>;
  beforeAll(() => {
    // The lite ones go first, so that they must load without reflect-metadata.
    const source = `(async (load, found = {}) => {
      for (const name of process.argv.slice(1)) found[name] = Object.keys(await load(name)).sort();
      console.log(JSON.stringify(found));
    })(${load})`;
    found = JSON.parse(node(host('current'), '-e', source, ...entries.map(([entry]) => entry).reverse()));
  });

  test.each(entries)('%s exports these names alone', (entry, names) => {
    expect(found[entry]).toEqual(names);
  });
});

test('publint has no remark', () => {
  expect(run(ROOT, 'npx', 'publint', TARBALL, '--strict', '--level', 'warning')).toContain('All good');
});

test('the types resolve in every module mode', () => {
  expect(run(ROOT, 'npx', 'attw', TARBALL, '--no-definitely-typed')).toContain('No problems found');
});

test('a CommonJS project with moduleResolution node10 compiles and runs', () => {
  const project = write(workspace(host('previous'), 'node10'), {
    'package.json': { type: 'commonjs' },
    'main.ts': `
      import { aspect } from 'biwrap/nestjs';
      const Audit = aspect(class Auditor { around() {} });
      class Orders { @Audit find() {} }
      console.log(Audit.name, Audit.membersOf(Orders).length);`,
  });
  compileSharing(project, { module: 'commonjs', moduleResolution: 'node10', ignoreDeprecations: '6.0' });
  expect(node(project, 'main.js').trim()).toBe('Auditor 1');
});

test.each(['import', 'require'])(
  'with %s, Node reads few files, and all entry points share one core',
  (how) => {
    const source = `
    const { decorate } = (await import('reflect-metadata'), Reflect);
    const load = ${how === 'import' ? '(name) => import(name)' : "(await import('node:module')).createRequire(import.meta.url)"};
    const [full, lite, stock, liteStock, nest] = await Promise.all(
      ['biwrap', 'biwrap/lite', 'biwrap/decorators', 'biwrap/lite/decorators', 'biwrap/nestjs', 'biwrap/angular'].map(load),
    );
    const errors = [() => stock.Retry(0)(() => {}), () => nest.aspect(1)].map((misuse) => { try { misuse(); } catch (error) { return error; } });
    console.log(full.around === lite.around, stock.Retry === liteStock.Retry, decorate === Reflect.decorate);
    console.log(errors.map(({ constructor }) => constructor === full.BiwrapError).join(), errors[0].stack);`;
    const project = write(workspace(host('current'), 'one-core'), { 'main.js': source });
    expect(node(project, 'main.js')).toMatch(
      /^true true true\ntrue,true [^]*at validateOptions \(.*dist\/(node|cjs)\/shared\/core\.m?js/,
    );
    expect(node(project, '--enable-source-maps', 'main.js')).toMatch(
      /at validateOptions \(.*biwrap\/lib\/core\/options\.ts:\d+/,
    );
  },
);

test.each([
  ['commonjs', 'biwrap'],
  ['module', 'biwrap'],
  ['commonjs', 'biwrap/lite'],
])("under nest new's tsconfig, a %s library's declarations name only %s's entry points", (type, family) => {
  const given = { Measure: '{ record() {} }', Cached: "{ name: 'a', store: new Map() }" };
  const exporting = (name: string, options = given[name] ?? '{}') => `
    import { ${name} } from '${family}/decorators';
    export const Same = ${name}, Preset = ${name}.with(${options}), Applied = ${name}(${options});
    export const members = { ...${name} }, read = ${name}.membersOf(0);`;
  // Only a package that is installed in the project itself can be reached through baseUrl.
  const project = write(workspace(host('current'), 'declarations'), {
    'package.json': { type },
    ...Object.fromEntries(NAMES.map((name) => [`${name}.ts`, exporting(name)])),
    'queue.ts': `
      import { createQueue } from '${family}/decorators';
      export const queue = createQueue(), Same = queue.Queued, Preset = Same.with({}), Applied = Same({});`,
  });
  cpSync(join(host('current'), 'node_modules/biwrap'), join(project, 'node_modules/biwrap'), {
    recursive: true,
  });
  compileSharing(project, {
    declaration: true,
    baseUrl: './',
    ignoreDeprecations: '6.0',
    isolatedModules: true,
  });

  const declarations = [...NAMES, 'queue']
    .map((name) => readFileSync(join(project, `${name}.d.ts`), 'utf8'))
    .join('');
  const imported = new Set(declarations.match(/(?<=import\(")[^"]*/g));
  expect([...imported].sort()).toEqual([family, `${family}/decorators`]);
});

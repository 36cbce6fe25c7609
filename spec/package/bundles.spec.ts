import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { CHECK_RUNNER, runChecks } from '../support/checks';
import { node } from '../support/processes';
import { EXPORTS, FACTORIES, NAMES } from '../support/programs/stock-table';
import { host, workspace, write } from '../support/projects';
import { CORE_EXPORTS } from './core-exports';

/** Bundling for a browser fails on any Node built-in. */
function bundle(contents: string, options = {}) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: host('current') },
    bundle: true,
    minify: true,
    platform: 'browser',
    format: 'esm',
    external: ['reflect-metadata'],
    metafile: true,
    write: false,
    ...options,
  });
  return { code: outputFiles[0]!.text, files: Object.keys(Object.values(metafile.outputs)[0]!.inputs) };
}

test.each([
  ['around', 'biwrap/lite', 9216],
  ['Debounce', 'biwrap/lite/decorators', 12_288],
])(
  'a bundle of %s from %s, with all that it pulls in, is at most %i bytes, minified and gzipped',
  (name, entry, limit) => {
    const { code } = bundle(`export { ${name} } from '${entry}';`, { external: [] });
    expect(gzipSync(code).length).toBeLessThanOrEqual(limit);
  },
);

const BUNDLE = join(__dirname, 'programs/bundle.mjs');

describe.each(['rollup', 'webpack'])('with %s', (bundler) => {
  const ALONE = [
    ['optionalArguments', 'biwrap', 'function'],
    ['TimeoutError', 'biwrap/decorators', 'function'],
    ['optionalArguments', 'biwrap/lite', 'undefined'],
    ['Debounce', 'biwrap/lite/decorators', 'undefined'],
  ];
  const stemOf = (entry: string) => entry.replaceAll('/', '-');

  let project: string;
  beforeAll(() => {
    const sources = ALONE.map(([name, entry]) => [
      `${stemOf(entry)}.js`,
      `import { ${name} } from '${entry}'; console.log(typeof ${name}, typeof Reflect.getMetadata);`,
    ]);
    project = write(workspace(host('current'), bundler, BUNDLE), Object.fromEntries(sources));
    node(project, 'bundle.mjs', bundler, ...sources.map(([file]) => file));
  });

  test.each(ALONE)(
    '%s alone from %s leaves Reflect.getMetadata a %s, and unused decorators out',
    (_name, entry, type) => {
      const file = join(project, `${stemOf(entry)}.${bundler}.cjs`);
      const hasTimeout = readFileSync(file, 'utf8').includes('timed out after');
      expect([node(project, file).trim(), hasTimeout]).toEqual([`function ${type}`, false]);
    },
  );
});

// What a bundler inlines, merges or renames depends on what else is in the bundle.
describe('all exports together, minified', () => {
  const sources = [
    BUNDLE,
    CHECK_RUNNER,
    join(__dirname, 'programs/bundled.ts'),
    join(__dirname, '../support/programs/stock-table.ts'),
  ];
  const project = write(workspace(host('current'), 'all-exports', ...sources), {
    'all.js': `
      import { ${CORE_EXPORTS} } from 'biwrap';
      import { ${EXPORTS} } from 'biwrap/decorators';
      globalThis.bundled = { ${CORE_EXPORTS}, ${EXPORTS} };`,
  });
  buildSync({
    entryPoints: [join(project, '*.ts')],
    outdir: project,
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  });

  describe.each(['webpack', 'vite', 'esbuild'])('by %s', (bundler) => {
    node(project, 'bundle.mjs', bundler, 'all.js');
    const outcomes = runChecks(project, 'bundled.js', process.execPath, `./all.${bundler}.cjs`);
    test.each(Object.entries(outcomes))('%s', (_name, outcome) => {
      expect(outcome).toBe('passed');
    });
  });
});

const STOCK = [...NAMES, ...FACTORIES];
const fileOf = (name: string) => `${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}.js`;

test.each(STOCK)('%s pulls in no other stock decorator', (name) => {
  const { files } = bundle(`export { ${name} } from 'biwrap/decorators';`);
  const stock = files.filter((file) => file.includes('/decorators/')).map((file) => basename(file));
  expect(STOCK.map(fileOf).filter((file) => stock.includes(file))).toEqual([fileOf(name)]);
});

test('createQueue is in no bundle that does not import it', () => {
  const hasQueue = (names: string[]) =>
    bundle(`export * from 'biwrap'; export { ${names} } from 'biwrap/decorators';`).code.includes(
      'createQueue:',
    );
  expect([EXPORTS, EXPORTS.filter((name) => name !== 'createQueue')].map(hasQueue)).toEqual([true, false]);
});

test('the core and the stock decorators load no framework and no RxJS', () => {
  const { files } = bundle("export * from 'biwrap'; export * from 'biwrap/decorators';");
  expect(files.filter((file) => !/node_modules\/biwrap\/|<stdin>/.test(file))).toEqual([]);
});

test("they run with none of Node's globals, where code can't be made from strings", () => {
  const { code } = bundle(
    `import { Log, Memoize } from 'biwrap/decorators';
     Log(Memoize(function double(n) { return n * 2; }))(2);`,
    { format: 'iife', external: [] },
  );
  const info = jest.fn();
  runInContext(
    code,
    createContext({ console: { info }, performance }, { codeGeneration: { strings: false } }),
  );
  expect(info).toHaveBeenCalledTimes(2);
});

test("they run where process.getBuiltinModule only throws, as in Next.js's edge runtime", async () => {
  const { code } = bundle(
    `import { Debounce, Memoize } from 'biwrap/lite/decorators';
     globalThis.result = Debounce(async (n) => n + 1, 0)(Memoize((n) => n * 2)(2));`,
    { format: 'iife' },
  );
  const getBuiltinModule = () => {
    throw new Error('A Node.js API is used which is not supported');
  };
  const context = createContext({ process: { getBuiltinModule }, setTimeout, clearTimeout });
  runInContext(code, context);
  expect(await context.result).toBe(5);
});

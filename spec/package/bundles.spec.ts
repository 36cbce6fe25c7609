import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { node } from '../support/processes';
import { host, workspace, write } from '../support/projects';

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
  ['around', 'biwrap/lite', 8704],
  ['Debounce', 'biwrap/lite/decorators', 9728],
])(
  'a bundle of %s from %s, with all that it pulls in, is at most %i bytes, minified and gzipped',
  (name, entry, limit) => {
    const { code } = bundle(`export { ${name} } from '${entry}';`, { external: [] });
    expect(gzipSync(code).length).toBeLessThanOrEqual(limit);
  },
);

describe.each(['rollup', 'webpack'])('with %s', (bundler) => {
  function outcomeOf(name: string, entry: string) {
    const project = write(workspace(host('current'), bundler, join(__dirname, 'programs/bundle.mjs')), {
      'main.js': `import { ${name} } from '${entry}'; console.log(typeof ${name}, typeof Reflect.getMetadata);`,
    });
    node(project, 'bundle.mjs', bundler);
    const code = readFileSync(join(project, 'out.cjs'), 'utf8');
    return [node(project, 'out.cjs').trim(), code.includes('timed out after')];
  }

  test.each([
    ['optionalArguments', 'biwrap', 'function'],
    ['TimeoutError', 'biwrap/decorators', 'function'],
    ['optionalArguments', 'biwrap/lite', 'undefined'],
    ['Debounce', 'biwrap/lite/decorators', 'undefined'],
  ])('%s alone from %s leaves Reflect.getMetadata a %s, and unused decorators out', (name, entry, type) => {
    expect(outcomeOf(name, entry)).toEqual([`function ${type}`, false]);
  });
});

const STOCK = [
  'Log',
  'WarnSlow',
  'Measure',
  'Delay',
  'Timeout',
  'Retry',
  'Dedupe',
  'Memoize',
  'Suppress',
  'Validate',
  'Debounce',
  'Throttle',
  'Queued',
  'Cached',
  'createRegistry',
];
const fileOf = (name: string) => `${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}.js`;

test.each(STOCK)('%s pulls in no other stock decorator', (name) => {
  const { files } = bundle(`export { ${name} } from 'biwrap/decorators';`);
  const stock = files.filter((file) => file.includes('/decorators/')).map((file) => basename(file));
  expect(STOCK.map(fileOf).filter((file) => stock.includes(file))).toEqual([fileOf(name)]);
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

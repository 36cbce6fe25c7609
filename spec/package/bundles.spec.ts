import { basename, dirname } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { host } from '../support/projects';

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

test('a bundle that imports only biwrap is at most 7.5 KB, minified and gzipped', () => {
  const { code } = bundle("export { biwrap } from 'biwrap';");
  expect(gzipSync(code).length).toBeLessThanOrEqual(7680);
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
  'Cached',
  'createRegistry',
];
const fileOf = (name: string) => `${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}.js`;

test.each(STOCK)('%s pulls in no other stock decorator', (name) => {
  const { files } = bundle(`export { ${name} } from 'biwrap/decorators';`);
  const stock = files.filter((file) => dirname(file).endsWith('decorators')).map((file) => basename(file));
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

// Bundlers get a file for each module, in dist/esm, so that they can drop what isn't used. Node would be slow to read
// so many, and gets a few bundled ones: dist/node for import, and dist/cjs for require.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { build } from 'rolldown';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';

const { exports, peerDependencies, sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));
const inEsm = (paths) => paths.flatMap((path) => path?.match(/^\.\/dist\/esm\/(.*)/)?.[1] ?? []);

const entries = inEsm(Object.values(exports).map(({ module }) => module)).map((file) => file.slice(0, -3));
const peers = Object.keys(peerDependencies);
const TYPES = 'dist/types';

/** Two chunks would otherwise be called "lite", which says nothing in a stack trace. */
function chunkName(moduleIds) {
  const has = (file) => moduleIds.some((id) => id.endsWith(file));
  return has('create-decorator.ts') ? 'core' : has('create-registry.ts') ? 'decorators' : '[name]';
}

/** One build for all entry points, so that they share one copy of the core. */
function bundleCode(format, dir, extension) {
  return build({
    input: Object.fromEntries(entries.map((entry) => [entry, `lib/${entry}.ts`])),
    external: peers,
    treeshake: { moduleSideEffects: true },
    output: {
      format,
      dir,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: ({ moduleIds }) => `shared/${chunkName(moduleIds)}.${extension}`,
      esModule: true,
      // Rolldown leaves the directive out of CommonJS, where a missing `this` would then be the global object.
      strict: true,
      generatedCode: { symbols: false },
      sourcemap: true,
      // The package holds lib/, so that three sets of maps needn't each hold a copy.
      sourcemapExcludeSources: true,
      minifyInternalExports: false,
      comments: false,
    },
  });
}

/** A type that some inner file exported would show in users' own declarations, by its path in node_modules. */
async function bundleTypes(entry) {
  const files = entries.map((each) => resolve(TYPES, `${each}.js`));
  const input = join(TYPES, `${entry}.d.ts`);
  const bundle = await rollup({
    input,
    external: (id, from) => peers.includes(id) || (!!from && files.includes(resolve(dirname(from), id))),
    plugins: [dts()],
  });
  // The plugin drops an import that names nothing, such as the one that brings reflect-metadata's types.
  const banner = readFileSync(input, 'utf8')
    .match(/^import '.*/gm)
    ?.join('\n');
  for (const format of ['esm', 'cjs']) await bundle.write({ file: `dist/${format}/${entry}.d.ts`, banner });
}

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--declarationDir', TYPES], { stdio: 'inherit' });
// A bundler reads the package.json that is nearest to a file.
const esmPackage = { type: 'module', sideEffects: inEsm(sideEffects).map((file) => `./${file}`) };
writeFileSync('dist/esm/package.json', JSON.stringify(esmPackage));

await bundleCode('esm', 'dist/node', 'mjs');
await bundleCode('cjs', 'dist/cjs', 'js');
for (const entry of entries) await bundleTypes(entry);
rmSync(TYPES, { recursive: true });

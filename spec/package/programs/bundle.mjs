// Usage: node bundle.mjs <bundler> <name>.js ... It bundles each file for production, as <name>.<bundler>.cjs.
import { renameSync } from 'node:fs';
import { promisify } from 'node:util';

const BUNDLERS = {
  async rollup(input, file) {
    const { rollup } = await import('rollup');
    const { nodeResolve } = await import('@rollup/plugin-node-resolve');
    const { default: commonjs } = await import('@rollup/plugin-commonjs');
    const bundle = await rollup({ input, plugins: [nodeResolve(), commonjs()] });
    await bundle.write({ file, format: 'cjs' });
  },

  async webpack(input, filename) {
    const { default: webpack } = await import('webpack');
    const output = { path: process.cwd(), filename };
    const stats = await promisify(webpack)({ mode: 'production', entry: `./${input}`, output });
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());
  },

  // As for an app, since Vite's library mode minifies less.
  async vite(input, entryFileNames) {
    const { build } = await import('vite');
    const rolldownOptions = { input, output: { entryFileNames } };
    await build({ logLevel: 'warn', build: { outDir: 'vite', rolldownOptions } });
    renameSync(`vite/${entryFileNames}`, entryFileNames);
  },

  async esbuild(input, outfile) {
    const { build } = await import('esbuild');
    await build({ entryPoints: [input], outfile, bundle: true, minify: true });
  },
};

const [bundler, ...inputs] = process.argv.slice(2);
for (const input of inputs) await BUNDLERS[bundler](input, input.replace(/js$/, `${bundler}.cjs`));

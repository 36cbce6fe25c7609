// Usage: node bundle.mjs <rollup or webpack>. It bundles main.js for production, as out.cjs.
import { promisify } from 'node:util';

if (process.argv[2] === 'rollup') {
  const { rollup } = await import('rollup');
  const { nodeResolve } = await import('@rollup/plugin-node-resolve');
  const { default: commonjs } = await import('@rollup/plugin-commonjs');
  const bundle = await rollup({ input: 'main.js', plugins: [nodeResolve(), commonjs()] });
  await bundle.write({ file: 'out.cjs', format: 'cjs' });
} else {
  const { default: webpack } = await import('webpack');
  const output = { path: process.cwd(), filename: 'out.cjs' };
  const stats = await promisify(webpack)({ mode: 'production', entry: './main.js', output });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());
}

import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const [name, entry] = process.argv[2].split(' from ');
const { outputFiles } = buildSync({
  stdin: { contents: `export { ${name} } from '${entry}';`, resolveDir: import.meta.dirname },
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
});
console.log(JSON.stringify({ bytes: gzipSync(outputFiles[0].contents).length }));

// Usage: node compile.mjs <build as JSON> <output folder> <files...>
// It runs in the compilers' host, as a process of its own, so that Jest's module loader stays out of the way.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const [json, outDir, ...files] = process.argv.slice(2);
const { compiler, mode, target, defineFields, version = '2023-11' } = JSON.parse(json);
const legacy = mode === 'legacy';
const compilerOptions = { target, experimentalDecorators: legacy, useDefineForClassFields: defineFields };

const transforms = {
  tsc: (source) =>
    require(compiler).transpileModule(source, { compilerOptions: { ...compilerOptions, module: 'es2022' } })
      .outputText,
  esbuild: (source) =>
    require('esbuild').transformSync(source, { loader: 'ts', target, tsconfigRaw: { compilerOptions } }).code,
  swc: (source) =>
    require('@swc/core').transformSync(source, {
      swcrc: false,
      jsc: {
        target,
        parser: { syntax: 'typescript', decorators: true },
        transform: {
          useDefineForClassFields: defineFields,
          ...(legacy ? { legacyDecorator: true } : { decoratorVersion: version }),
        },
      },
    }).code,
  babel: (source) =>
    require('@babel/core').transformSync(source, {
      configFile: false,
      assumptions: { setPublicClassFields: !defineFields },
      plugins: [
        ['@babel/plugin-transform-typescript', { allowDeclareFields: true }],
        ['@babel/plugin-proposal-decorators', { version: legacy ? 'legacy' : version }],
        // Babel's legacy decorators work on fields only through this plugin.
        ...(legacy ? ['@babel/plugin-transform-class-properties'] : []),
      ],
      // The first versions of Chrome with all of ES2017 and all of ES2022.
      presets: [
        ['@babel/preset-env', { modules: false, targets: { chrome: target === 'es2017' ? '58' : '94' } }],
      ],
    }).code,
};

if (compiler === 'tsc7') {
  // It has no API to call.
  const flags = Object.entries({ ...compilerOptions, module: 'es2022', outDir }).flatMap(([name, value]) => [
    `--${name}`,
    String(value),
  ]);
  const tsc = join(dirname(require.resolve('tsc7/package.json')), 'bin/tsc');
  execFileSync(process.execPath, [tsc, '--ignoreConfig', '--noCheck', '--noResolve', ...flags, ...files], {
    stdio: 'inherit',
  });
} else {
  const transform = transforms[compiler] ?? transforms.tsc;
  for (const file of files)
    writeFileSync(join(outDir, file.replace(/ts$/, 'js')), transform(readFileSync(file, 'utf8')));
}

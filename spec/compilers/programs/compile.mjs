// Usage: node compile.mjs <jobs...>, where a job is { build, outDir, files } as JSON.
// It runs in the compilers' host, as a process of its own, so that Jest's module loader stays out of the way.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

const optionsFor = ({ mode, target, defineFields }) => ({
  target,
  experimentalDecorators: mode === 'legacy',
  useDefineForClassFields: defineFields,
});

const transforms = {
  tsc: (source, build) =>
    require(build.compiler).transpileModule(source, {
      compilerOptions: { ...optionsFor(build), module: 'es2022' },
    }).outputText,
  esbuild: (source, build) =>
    require('esbuild').transformSync(source, {
      loader: 'ts',
      target: build.target,
      tsconfigRaw: { compilerOptions: optionsFor(build) },
    }).code,
  swc: (source, { mode, target, defineFields, version }) =>
    require('@swc/core').transformSync(source, {
      swcrc: false,
      jsc: {
        target,
        parser: { syntax: 'typescript', decorators: true },
        transform: {
          useDefineForClassFields: defineFields,
          ...(mode === 'legacy' ? { legacyDecorator: true } : { decoratorVersion: version }),
        },
      },
    }).code,
  babel: (source, { mode, target, defineFields, version }) =>
    require('@babel/core').transformSync(source, {
      configFile: false,
      assumptions: { setPublicClassFields: !defineFields },
      plugins: [
        ['@babel/plugin-transform-typescript', { allowDeclareFields: true }],
        ['@babel/plugin-proposal-decorators', { version: mode === 'legacy' ? 'legacy' : version }],
        // Babel's legacy decorators work on fields only through this plugin.
        ...(mode === 'legacy' ? ['@babel/plugin-transform-class-properties'] : []),
      ],
      // The first versions of Chrome with all of ES2017 and all of ES2022.
      presets: [
        ['@babel/preset-env', { modules: false, targets: { chrome: target === 'es2017' ? '58' : '94' } }],
      ],
    }).code,
};

/** It has no API to call. */
function runTsc7({ build, outDir, files }) {
  const flags = Object.entries({ ...optionsFor(build), module: 'es2022', outDir }).flatMap(
    ([name, value]) => [`--${name}`, String(value)],
  );
  const tsc = join(dirname(require.resolve('tsc7/package.json')), 'bin/tsc');
  execFileSync(process.execPath, [tsc, '--ignoreConfig', '--noCheck', '--noResolve', ...flags, ...files], {
    stdio: 'inherit',
  });
}

function transformFiles({ build, outDir, files }) {
  const transform = transforms[build.compiler] ?? transforms.tsc;
  for (const file of files)
    writeFileSync(join(outDir, file.replace(/ts$/, 'js')), transform(readFileSync(file, 'utf8'), build));
}

for (const job of process.argv.slice(2).map((json) => JSON.parse(json))) {
  if (job.build.compiler === 'tsc7') runTsc7(job);
  else transformFiles(job);
}

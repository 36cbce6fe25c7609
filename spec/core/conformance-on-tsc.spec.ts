// Jest compiles the specs with experimentalDecorators, so no other behaviour spec meets a standard decorator. This one
// compiles the programs of spec/compilers/ with tsc in each mode, and runs their checks as tests. There, they run on
// every other compiler too.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';

const PROGRAMS = join(__dirname, '../compilers/programs');

/** Makes the `require` of the programs, which compiles and runs each of them once. */
function programLoader(mode: string) {
  const compilerOptionsOf = (request: string) => ({
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    experimentalDecorators: request === './other-mode.js' ? mode === 'standard' : mode === 'legacy',
  });
  const modules: Record<string, object> = {
    './build.js': { build: { compiler: 'tsc6', mode, defineFields: true, version: '2023-11' } },
    './check.js': { check: (name, body) => test(name, async () => void (await body())) },
  };
  return function load(request: string) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Jest must choose the build of biwrap
    if (!request.startsWith('.')) return require(request);
    if (!modules[request]) {
      const source = readFileSync(join(PROGRAMS, `${basename(request, '.js')}.ts`), 'utf8');
      const { outputText } = ts.transpileModule(source, { compilerOptions: compilerOptionsOf(request) });
      new Function('require', 'exports', outputText)(load, (modules[request] = {}));
    }
    return modules[request];
  };
}

describe.each([
  ['standard', ['standard']],
  ['legacy', ['legacy', 'parameters']],
])('%s decorators', (mode, programsOfMode) => {
  const load = programLoader(mode);
  for (const name of ['everywhere', 'reach', 'instance-fields', 'computed-keys', ...programsOfMode])
    load(`./${name}.js`);
});

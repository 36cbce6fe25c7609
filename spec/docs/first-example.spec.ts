import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, node, ROOT } from '../support/processes';
import { host, workspace, write } from '../support/projects';

const HOST = host('current');
const [, EXAMPLE, OUTPUT] = /```ts\n([^]*?)```\s*```text\n([^]*?)```/.exec(
  readFileSync(join(ROOT, 'README.md'), 'utf8'),
)!;
const bin = (path: string) => join(HOST, 'node_modules', path);

/** A project with the options of Vite's template that bear on decorators. */
function project(experimentalDecorators: boolean) {
  const compilerOptions = {
    target: 'es2023',
    module: 'esnext',
    moduleResolution: 'bundler',
    useDefineForClassFields: true,
    verbatimModuleSyntax: true,
    erasableSyntaxOnly: true,
    strict: true,
    experimentalDecorators,
  };
  return write(workspace(HOST, 'first-example'), {
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions, include: ['src'] },
    'index.html': '<script type="module" src="/src/main.ts"></script>',
    'vite.config.js':
      "export default { build: { modulePreload: false, rolldownOptions: { output: { entryFileNames: 'main.js' } } } };",
    'src/main.ts': EXAMPLE!,
    'src/main.test.ts': "import { test } from 'vitest'; import './main'; test('it loads', () => {});",
  });
}

describe("the README's first example", () => {
  test('builds with Vite, and loads in Vitest and tsx, under experimentalDecorators', () => {
    const directory = project(true);
    node(directory, bin('vite/bin/vite.js'), 'build');
    expect(node(directory, 'dist/main.js')).toBe(OUTPUT);
    expect(node(directory, bin('vitest/vitest.mjs'), 'run')).toMatch(/1 passed/);
    expect(node(directory, bin('tsx/dist/cli.mjs'), 'src/main.ts')).toBe(OUTPUT);
  });

  test('keeps a raw @ without it', () => {
    const directory = project(false);
    node(directory, bin('vite/bin/vite.js'), 'build');
    expect(attempt(directory, process.execPath, 'dist/main.js').stderr).toMatch(/SyntaxError/);
  });

  test('passes the type-checked lint that `nest new` sets up', () => {
    const directory = write(project(true), {
      'eslint.config.js': `import tseslint from 'typescript-eslint';
        export default [
          ...tseslint.configs.recommendedTypeChecked,
          { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } } },
        ];`,
      'src/unsafe.ts': 'export const call = (fn: CallableFunction & Record<string, any>) => fn.run();',
    });
    const eslint = join(ROOT, 'node_modules/eslint/bin/eslint.js');
    const { stdout } = attempt(
      directory,
      process.execPath,
      eslint,
      '--format',
      'json',
      'src/main.ts',
      'src/unsafe.ts',
    );
    expect(JSON.parse(stdout).map(({ messages }) => messages.length > 0)).toEqual([false, true]);
  });
});

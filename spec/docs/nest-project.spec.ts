import { join } from 'node:path';
import { blocksOf, filesOf } from '../support/doc-blocks';
import { attempt, ROOT } from '../support/processes';
import { compile, host, workspace, write } from '../support/projects';

const BLOCKS = [
  ...blocksOf('README.md', 'docs/nestjs.md', 'docs/cached.md', 'docs/production.md'),
  ...blocksOf('docs/recipes.md').filter(({ output }) => !output),
];

const UNTYPED_LOGGER = BLOCKS.find(({ name }) => name === 'nestjs-Invoices')!.code.replaceAll('.typed', '');

// `nest new` makes a CommonJS project for Nest 11, and an ES module for Nest 12.
test.each(['commonjs', 'module'])(
  "the blocks for Nest compile and pass the lint in nest new's %s project",
  (type) => {
    const project = write(workspace(host('current'), 'nest-new'), {
      ...filesOf(BLOCKS),
      'unsafe.ts': 'export const call = (fn: Record<string, any>) => fn.run();',
      'unsafe-logger.ts': UNTYPED_LOGGER,
      'package.json': { type },
      'eslint.config.mjs': `import js from '@eslint/js';
      import tseslint from 'typescript-eslint';
      export default [
        js.configs.recommended,
        ...tseslint.configs.recommendedTypeChecked,
        { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } } },
      ];`,
    });
    compile(project, {
      isolatedModules: true,
      declaration: true,
      target: 'es2023',
      lib: undefined,
      outDir: 'dist',
    });

    const eslint = join(ROOT, 'node_modules/eslint/bin/eslint.js');
    const results = JSON.parse(attempt(project, process.execPath, eslint, '--format', 'json', '*.ts').stdout);
    const remarks = results.flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, line }) => `${filePath}:${line} ${ruleId}`),
    );
    expect(results).toHaveLength(BLOCKS.length + 2);
    expect(remarks.filter((remark) => !/unsafe(-logger)?\.ts/.test(remark))).toEqual([]);
    expect(remarks.join()).toContain('no-unsafe-call');
    expect(remarks.join()).toMatch(/unsafe-logger\.ts:\d+ @typescript-eslint\/no-unsafe-member-access/);
  },
);

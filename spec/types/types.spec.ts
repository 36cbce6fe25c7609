import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../support/processes';
import { host, workspace, write } from '../support/projects';
import { TYPED_USES } from './typed-uses';

const HOST = host('compilers');
const program = (name) => join(__dirname, 'programs', name);

const MISTAKES = [
  ["class A { @Greet({ wordd: 'yo' }) m() {} }", /'wordd' does not exist.*Did you mean to write 'word'/],
  ["class A { @Text('> ', { endd: '.' }) m() {} }", /'endd' does not exist.*Did you mean to write 'end'/],
  ["Greet(() => 1, { wordd: 'yo' });", /'wordd' does not exist.*Did you mean to write 'word'/],
  ['class A { @Text m() {} }', /missing required option: prefix/],
  ['class A { @Text() m() {} }', /missing required option: prefix/],
  ["class A { @Text({ end: '.' }) m() {} }", /Property 'prefix' is missing/],
  ['@Text class A {}', /missing required option: prefix|Property 'prefix' is missing/],
  ['class A { @OnlyMethods get m() { return 1; } }', /the decorator only goes on", "method"/],
  ['class A { @OnlyAsync m() {} }', /does not fit the type of function/],
  [
    'biwrap((fn, options: { ms: number }) => fn);',
    /declare this option in defaults, required or positional.*"ms"/,
  ],
] as const;

describe.each(['tsc5', 'tsc6', 'tsc7'])('%s', (compiler) => {
  describe.each(['legacy', 'standard'])('%s decorators', (mode) => {
    function typeCheck(names: string[], files = {}) {
      const project = workspace(HOST, 'types', ...names.map(program));
      const compilerOptions = {
        strict: true,
        exactOptionalPropertyTypes: true,
        skipLibCheck: false,
        // TypeScript's own declarations are a quarter of the work, and biwrap adds no global to them.
        skipDefaultLibCheck: true,
        declaration: true,
        experimentalDecorators: mode === 'legacy',
        target: 'es2022',
        module: 'nodenext',
        types: [],
        outDir: 'out',
      };
      write(project, { ...files, 'tsconfig.json': { compilerOptions } });
      const tsc = join(HOST, 'node_modules', compiler, 'bin/tsc');
      return { project, ...attempt(project, process.execPath, tsc, '--pretty', 'false') };
    }

    test('right uses compile, wrong ones do not, and exported decorators can be declared', () => {
      const otherMode = mode === 'legacy' ? 'standard-only.ts' : 'legacy-only.ts';
      const { project, status, stdout } = typeCheck(
        readdirSync(program('')).filter((name) => name !== otherMode),
        { 'typed-uses.ts': TYPED_USES },
      );
      expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
      const declarations = readFileSync(join(project, 'out/definitions.d.ts'), 'utf8');
      expect(declarations).toContain('const Greet: import("biwrap").Decorator<');
      expect(declarations).not.toMatch(/\bany\b|dist\//);
    });

    test("the compiler's message leads to the cause", () => {
      const imports = `import { biwrap } from 'biwrap';
        import { Greet, OnlyAsync, OnlyMethods, Text } from './definitions.js';`;
      const files = Object.fromEntries(
        MISTAKES.map(([code], index) => [`mistake${index}.ts`, imports + code]),
      );
      const messages = typeCheck(['definitions.ts'], files).stdout.split(/\n(?=\S)/);
      for (const [index, [, cause]] of MISTAKES.entries()) {
        expect(messages.find((message) => message.startsWith(`mistake${index}.ts`))).toMatch(cause);
      }
    });
  });
});

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { node, ROOT } from '../support/processes';
import { compile, host, workspace, write } from '../support/projects';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

// Each `ts` block is a whole program. A `text` block right after it is what it prints.
const programs = PAGES.flatMap((page) =>
  [...read(page).matchAll(/```ts\n([^]*?)```(?:\s*```text\n([^]*?)```)?/g)].map(
    ([, code, output = ''], index) => ({
      name: `${page.replace(/\W/g, '-')}-${index + 1}`,
      code: code!,
      output,
    }),
  ),
);

describe('the code in the README and docs', () => {
  let project: string;
  beforeAll(() => {
    const files = Object.fromEntries(programs.map(({ name, code }) => [`${name}.ts`, code]));
    project = compile(write(workspace(host('current'), 'docs'), files));
  });

  test.each(programs)('$name prints what the page says', ({ name, output }) => {
    const withoutDurations = (text: string) => text.replace(/\d+ ms/g, 'n ms');
    expect(withoutDurations(node(project, `${name}.js`))).toBe(withoutDurations(output));
  });
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) => target!);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

test.each(PAGES)('the links in %s to a heading find it', (page) => {
  const broken = [...read(page).matchAll(/\]\(([\w./]*)#([^)]+)\)/g)].filter(([, file, anchor]) => {
    const headings = read(file ? join(dirname(page), file) : page).match(/^#+ .*/gm)!;
    return !headings.some(
      (line) =>
        line
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .trim()
          .replaceAll(' ', '-') === anchor,
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

describe('doc comments', () => {
  const ENTRIES = {
    biwrap: 'index',
    'biwrap/decorators': 'decorators/index',
    'biwrap/nestjs': 'frameworks/nestjs',
    'biwrap/inversify': 'frameworks/inversify',
    'biwrap/angular': 'frameworks/angular',
  };

  test('every type has a sentence, and every other export an example that compiles', () => {
    const fileOf = (entry) => join(ROOT, 'lib', `${ENTRIES[entry]}.ts`);
    const program = ts.createProgram(Object.keys(ENTRIES).map(fileOf), {
      noLib: true,
      types: [],
      module: ts.ModuleKind.Preserve,
    });
    const checker = program.getTypeChecker();
    const exportsOf = (entry) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))!)!);

    const files: Record<string, string> = {};
    for (const entry of Object.keys(ENTRIES)) {
      const sources = new Map(
        ['biwrap', entry].flatMap((from) => exportsOf(from).map(({ name }) => [name, from] as const)),
      );
      const imports = [...sources].map(([name, from]) => `import { ${name} } from '${from}';`).join('\n');
      for (const exported of exportsOf(entry)) {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        expect([exported.name, symbol.getDocumentationComment(checker).length > 0]).toEqual([
          exported.name,
          true,
        ]);
        if (!(symbol.flags & ts.SymbolFlags.Value)) continue;
        // As an editor reads it. An `@` after white space would start a new tag, hence `{@Name` in the examples.
        const text = ts.displayPartsToString(
          symbol.getJsDocTags().find(({ name }) => name === 'example')?.text,
        );
        const code = /^```ts\n([^]+)```$/.exec(text)?.[1];
        expect([exported.name, code]).toEqual([exported.name, expect.any(String)]);
        files[`${entry.replace('/', '-')}-${exported.name}-${symbol.flags}.ts`] = `${imports}\n${code}`;
      }
    }
    compile(write(workspace(host('current'), 'doc-comments'), files), { noEmit: true });
  });
});

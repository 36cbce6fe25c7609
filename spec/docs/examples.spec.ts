import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { CHECK_RUNNER, runChecks } from '../support/checks';
import { blocksOf, filesOf, PAGES, read } from '../support/doc-blocks';
import { node, ROOT } from '../support/processes';
import { host, workspace, write } from '../support/projects';
import { compileSharing } from '../support/shared-compiler';

describe('the code in the README and docs', () => {
  // A block for `ng test`, or with Angular's HTTP client or router, needs Angular's own build, so spec/browser runs it.
  const blocks = blocksOf(...PAGES).filter(
    ({ code }) => !/@angular\/(core\/testing|common|router)/.test(code),
  );
  const drivers = ['nest-blocks', 'cached-blocks', 'recipes', 'guide-blocks'];
  const sources = [
    ...drivers.map((name) => join(__dirname, `programs/${name}.ts`)),
    join(__dirname, 'programs/login.ts'),
    join(__dirname, '../frameworks/programs/serve.ts'),
    CHECK_RUNNER,
  ];
  let project: string;
  beforeAll(() => {
    compileSharing(write(workspace(host('current'), 'docs-alone'), filesOf(blocks)), { noEmit: true });
    const withDrivers = write(workspace(host('current'), 'docs', ...sources), filesOf(blocks));
    project = compileSharing(withDrivers, { noImplicitAny: false });
  });

  // The production page's blocks print nothing, and are slow to load. spec/postgres runs them.
  const runnable = blocks.filter(({ name }) => !name.startsWith('production-'));

  test.each(runnable)('$name prints what the page says', ({ name, output }) => {
    const withoutDurations = (text: string) => text.replace(/\d+ ms/g, 'n ms');
    expect(withoutDurations(node(project, `${name}.js`))).toBe(withoutDurations(output));
  });

  test.each(drivers)('the blocks that %s drives do what their page says', (name) => {
    const outcomes = Object.entries(runChecks(project, `${name}.js`));
    expect(outcomes).not.toHaveLength(0);
    expect(outcomes.filter(([, outcome]) => outcome !== 'passed')).toEqual([]);
  });
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) => target!);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

test.each(PAGES)('the links in %s stay within the packed package', (page) => {
  const packed = ['README.md', 'LICENSE', ...JSON.parse(read('package.json')).files];
  const targets = [...read(page).matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, to]) =>
    join(dirname(page), to!),
  );
  expect(targets.filter((target) => !packed.includes(target.split('/')[0]))).toEqual([]);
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
    compileSharing(write(workspace(host('current'), 'doc-comments'), files), { noEmit: true });
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import * as stock from 'biwrap/decorators';
import { attempt, TSC } from '../support/processes';
import { NAMES } from '../support/programs/stock-table';
import { compile, configure, host, workspace, write } from '../support/projects';
import { installRelease } from '../support/released';

const LONGEST_DECLARATION = 3072;

/** What a library might export: each decorator again, a preset of it, and each of its members. */
const EXPORTED = NAMES.flatMap((name) => [
  `export const Same${name} = ${name};`,
  `export const Preset${name} = ${name}.with({});`,
  `export const typedOfPreset${name} = ${name}.with({}).typed;`,
  ...Object.keys(stock[name])
    // Only some have `stateOf` in their type, and what people export of `with` is the preset.
    .filter((member) => member !== 'stateOf' && member !== 'with')
    .map((member) => `export const ${member}${name} = ${name}.${member};`),
])
  .concat(
    'export const Stored = Cached.with({ store: new Map() });',
    "export const typedOfNamed = Stored.with({ name: 'a' }).typed;",
    'export const queue = createQueue();',
    'export const SharedPreset = queue.Queued.with({});',
    'export const typedOfShared = queue.Queued.typed;',
  )
  .join('\n');

// tsc words a type by the modules that the file can see, so each of these gives other declarations.
const IMPORTS = {
  alone: `import { ${NAMES}, createQueue } from 'biwrap/decorators';`,
  lite: `import { ${NAMES}, createQueue } from 'biwrap/lite/decorators';`,
  beside: `import type { Decorator } from 'biwrap'; import { ${NAMES}, createQueue } from 'biwrap/decorators';`,
  besideLite: `import type { Decorator } from 'biwrap/lite'; import { ${NAMES}, createQueue } from 'biwrap/lite/decorators';`,
};

test("no preset or member of a ready-made decorator makes a library's declaration long", () => {
  const files = Object.entries(IMPORTS).flatMap(([name, imports]) =>
    ['m', 'c'].map((format) => [`${name}.${format}ts`, `${imports}\n${EXPORTED}`]),
  );
  const project = write(workspace(host('compilers'), 'declarations'), Object.fromEntries(files));
  compile(project, { declaration: true, emitDeclarationOnly: true, types: [] });

  const declarations = files.flatMap(([file]) => {
    const text = readFileSync(join(project, file!.replace('.', '.d.')), 'utf8');
    const { statements } = ts.createSourceFile(file!, text, ts.ScriptTarget.Latest);
    return statements.filter(ts.isVariableStatement).map(({ pos, end }) => text.slice(pos, end).trim());
  });
  expect(declarations).toHaveLength(files.length * EXPORTED.split('\n').length);
  const long = declarations.filter(({ length }) => length > LONGEST_DECLARATION);
  expect(long.map((text) => `${text.split(':')[0]}: ${text.length}`)).toEqual([]);
});

test("an interface may extend two decorators' options wherever it could with 1.3.0", () => {
  const pairs = NAMES.flatMap((a, i) => NAMES.slice(i + 1).map((b) => [`S.${a}Options`, `S.${b}Options`]));
  const lines = pairs.flatMap(([a, b], i) => [
    `interface Whole${i} extends ${a}, ${b} {}`,
    `interface Part${i} extends Partial<${a}>, Partial<${b}> {}`,
  ]);
  const source = (name: string) => `import type * as S from '${name}/decorators'; ${lines.join('\n')}`;
  const project = write(installRelease('1.3.0', workspace(host('compilers'), 'pairs')), {
    'earlier.ts': source('biwrap-1.3.0'),
    'today.ts': source('biwrap'),
  });
  const { stdout } = attempt(configure(project, { noEmit: true, types: [] }), process.execPath, TSC);
  const refusedIn = (file: string) =>
    [...stdout.matchAll(RegExp(`^${file}\\.ts\\((\\d+),`, 'gm'))].map(([, line]) => lines[Number(line) - 1]);

  // Such as Memoize and Cached, whose stores differ.
  const neverCould = refusedIn('earlier');
  expect(neverCould.length).toBeGreaterThan(0);
  expect(neverCould.join()).not.toMatch(/Timeout/);
  expect(refusedIn('today').filter((line) => !neverCould.includes(line))).toEqual([]);
});

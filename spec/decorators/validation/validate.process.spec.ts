import { join } from 'node:path';
import { describeProgram } from '../../support/checks';
import { node } from '../../support/processes';
import { compile, host, workspace, write } from '../../support/projects';

describeProgram('Validate with ArkType', host('current'), join(__dirname, 'programs/arktype.ts'));

describe('Validate on the types that SWC emits', () => {
  const FILES = {
    'kinds.ts': `
      export enum Word { A = 'a', B = 'B' }
      export enum Count { None, Some = -1.5, Alias = None }
      export enum Mixed { A = 'a', One = 1 }`,
    'main.ts': `
      import { Validate } from 'biwrap/decorators';
      import { Count, Mixed, Word } from './kinds.js';
      class Orders {
        @Validate word(kind: Word) {}
        @Validate count(kind: Count) {}
        @Validate mixed(kind: Mixed) {}
        @Validate list(names: readonly string[]) {}
      }
      const passes = (name: string) => [42, 'a', {}].filter((value) => {
        try { return (new Orders() as any)[name](value), true; } catch { return false; }
      });
      console.log(JSON.stringify(Object.fromEntries(['word', 'count', 'mixed', 'list'].map((name) => [name, passes(name)]))));`,
    'swc.mjs': `
      import { writeFileSync } from 'node:fs';
      import { transformFileSync } from '@swc/core';
      const transform = { legacyDecorator: true, decoratorMetadata: true };
      const jsc = { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform };
      for (const name of ['kinds', 'main']) writeFileSync(name + '.js', transformFileSync(name + '.ts', { jsc, swcrc: false }).code);`,
  };
  let byTsc, bySwc;
  beforeAll(() => {
    const project = compile(write(workspace(host('current'), 'swc-enums'), FILES));
    byTsc = JSON.parse(node(project, 'main.js'));
    node(project, 'swc.mjs');
    bySwc = JSON.parse(node(project, 'main.js'));
  });

  test.each([
    ['word', ['a']],
    ['count', [42]],
    ['mixed', [42, 'a', {}]],
  ])('an imported enum is checked as under tsc: %s', (name, passing) => {
    expect(bySwc[name]).toEqual(passing);
    expect(byTsc[name]).toEqual(passing);
  });

  test('a readonly array is unchecked, as the docs say', () => {
    expect(bySwc.list).toEqual([42, 'a', {}]);
  });
});

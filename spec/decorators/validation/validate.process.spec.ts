import { join } from 'node:path';
import { describeProgram } from '../../support/checks';
import { node } from '../../support/processes';
import { compile, host, workspace, write } from '../../support/projects';

describeProgram('Validate with ArkType', host('current'), join(__dirname, 'programs/arktype.ts'));

describe('Validate on the types that SWC emits', () => {
  const FILES = {
    'kinds.ts': `
      import { type Static, Type } from '@sinclair/typebox';
      import Box from 'typebox';
      export const Size = Type.Integer(), Age = Box.Integer(), Theme = { ink: 'black', paper: 'white' };
      export type Size = Static<typeof Size>;
      export type Age = Box.Static<typeof Age>;
      export type Theme = typeof Theme;
      export enum Word { A = 'a', B = 'B' }
      export enum Count { None, Some = -1.5, Alias = None }
      export enum Mixed { A = 'a', One = 1 }`,
    'main.ts': `
      import { Validate } from 'biwrap/decorators';
      import { Age, Count, Mixed, Size, Theme, Word } from './kinds.js';
      class Orders {
        @Validate word(kind: Word) {}
        @Validate count(kind: Count) {}
        @Validate mixed(kind: Mixed) {}
        @Validate list(names: readonly string[]) {}
        @Validate size(size: Size) {}
        @Validate age(age: Age) {}
        @Validate theme(theme: Theme) {}
      }
      const passes = (name: string) => [42, 'a', {}, ...(name === 'theme' ? [{ ink: 'red', paper: 'blue' }] : [])].filter((value) => {
        try { return (new Orders() as any)[name](value), true; } catch { return false; }
      });
      console.log(JSON.stringify(Object.fromEntries(['word', 'count', 'mixed', 'list', 'size', 'age', 'theme'].map((name) => [name, passes(name)]))));`,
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

  test.each([
    ['size', 42],
    ['age', 42],
    ['theme', { ink: 'red', paper: 'blue' }],
  ])('a valid argument passes if its type has the name of an object of strings: %s', (name, valid) => {
    expect(bySwc[name]).toContainEqual(valid);
  });

  test('a readonly array is unchecked, as the docs say', () => {
    expect(bySwc.list).toEqual([42, 'a', {}]);
  });
});

import { attempt, node } from '../support/processes';
import { compile, host, workspace, write } from '../support/projects';

describe('beside @abraham/reflection', () => {
  const THEIRS = "await import('@abraham/reflection');";
  const OURS = "const { marker } = await import('biwrap'); const Role = marker();";
  const USE = 'const Shop = Role(class {});';

  test.each([
    ['loaded before', THEIRS + OURS],
    ['loaded after', OURS + THEIRS + USE],
    ['loaded after a use, whose options it would hide', `${OURS + USE + THEIRS} Role.allOptionsOf(Shop);`],
  ])('%s, it is refused with the cause and the fix', (_when, source) => {
    const { stderr } = attempt(host('current'), process.execPath, '--input-type=module', '-e', source);
    expect(stderr).toMatch(/BiwrapError: .*@abraham\/reflection.*Import reflect-metadata in its place/);
  });
});

describe("an aspect whose service imports the decorator's file, under CommonJS", () => {
  const AUDIT = `
    import { Injectable } from '@nestjs/common';
    import { aspect } from 'biwrap/nestjs';
    import { Log } from './log';
    @Injectable() export class Auditor { constructor(readonly log: Log) {} around() {} }
    export const Audit = aspect(Auditor);`;
  const build = (files) =>
    compile(
      write(workspace(host('previous'), 'cycle'), {
        'package.json': { type: 'commonjs' },
        'audit.ts': AUDIT,
        ...files,
      }),
    );

  test("fails at start-up with reflect-metadata's own error, since biwrap leaves Reflect.decorate alone", () => {
    const project = build({
      'log.ts': "import { Audit } from './audit'; export class Log { @Audit clear() {} }",
    });
    expect(attempt(project, process.execPath, 'audit.js').stderr).toMatch(
      /TypeError: decorator is not a function/,
    );
  });

  test('loads in any order once the decorated class has a file of its own', () => {
    const project = build({
      'log.ts': 'export class Log {}',
      'admin.ts': `import { Audit } from './audit'; import { Log } from './log';
        export class Admin { constructor(readonly log: Log) {} @Audit clear() {} }`,
    });
    for (const first of ['log', 'audit', 'admin']) {
      const source = `require('./${first}'); console.log(require('./audit').Audit.membersOf(require('./admin').Admin).length)`;
      expect(node(project, '-e', source).trim()).toBe('1');
    }
  });
});

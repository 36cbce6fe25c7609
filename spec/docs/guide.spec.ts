import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describeProgram } from '../support/checks';
import { blocksOf } from '../support/doc-blocks';
import { node } from '../support/processes';
import { host, workspace, write } from '../support/projects';
import { compileSharing } from '../support/shared-compiler';

const HOST = host('current');
const blockWith = (text: string) => blocksOf('docs/guide.md').find(({ code }) => code.includes(text))!;

describeProgram('what the guide says of an advice', HOST, join(__dirname, 'programs/advice.ts'));

describe("the compiler, given the guide's SignedIn,", () => {
  const compiling = (members: string) => () => {
    const files = { 'till.ts': `${blockWith('const SignedIn').code}\nclass Till { ${members} }` };
    compileSharing(write(workspace(HOST, 'signed-in'), files), { noEmit: true });
  };

  test('takes an async method of a class with a user', () => {
    expect(compiling("user = 'guest'; @SignedIn async isOpen() { return false; }")).not.toThrow();
  });

  test('refuses a sync method', () => {
    expect(compiling("user = 'guest'; @SignedIn isOpen() { return false; }")).toThrow(
      /must return a promise/,
    );
  });

  test.each([
    ['without a user', ''],
    ['whose user is private', "private user = 'guest';"],
  ])('refuses a class %s', (_which, field) => {
    expect(compiling(`${field} @SignedIn async isOpen() {}`)).toThrow(/needs a class whose objects are/);
  });
});

test("without taken, the guide's Report misses the call under firstValueFrom, and no other", () => {
  const { code, output } = blockWith('const Report');
  const files = { 'report.ts': code.replace(/.*taken:.*/, '') };
  const project = compileSharing(write(workspace(HOST, 'report'), files));
  const printed = node(project, 'report.js').split('\n');
  expect(output.split('\n').filter((line) => !printed.includes(line))).toEqual(['price gave 5']);
});

test("a bundler drops a package's unused preset, but only with the guide's annotations", () => {
  const { code } = blockWith('#__PURE__');
  const hasRetry = (source: string) => {
    const project = compileSharing(write(workspace(HOST, 'pure'), { 'package.ts': source }));
    const contents = "export { Counted } from './package.js';";
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: project },
      bundle: true,
      write: false,
    });
    return outputFiles[0]!.text.includes('delayFor');
  };
  expect([code, code.replaceAll('/*#__PURE__*/', '')].map(hasRetry)).toEqual([false, true]);
});

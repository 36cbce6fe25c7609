import { join } from 'node:path';
import { describeProgram } from '../support/checks';
import { blocksOf, filesOf } from '../support/doc-blocks';
import { host, workspace, write } from '../support/projects';

const program = (name: string) => join(__dirname, 'programs', name);
const BLOCKS = filesOf(blocksOf('docs/nestjs.md'));

for (const [project, version] of [
  [host('previous'), 11],
  [host('current'), 12],
] as const) {
  const page = write(workspace(project, 'nest-page'), BLOCKS);
  describeProgram(`the Nest page, with Nest ${version}`, project, program('nest-requests.ts'), {
    imports: [
      ...Object.keys(BLOCKS).map((name) => join(page, name)),
      program('login.ts'),
      join(__dirname, '../frameworks/programs/serve.ts'),
    ],
  });
}

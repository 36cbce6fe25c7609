import { join } from 'node:path';
import { describeProgram, PROCESS_TOOLS } from '../support/checks';
import { host } from '../support/projects';

for (const name of [
  'in-a-process',
  'signals',
  'failures',
  'stacks',
  'limits',
  'collection',
  'zones',
  'look-alikes',
  'cached',
  'contexts',
  'minified',
]) {
  describeProgram(
    `stock decorators in a real process: ${name}`,
    host('current'),
    join(__dirname, `programs/${name}.ts`),
    {
      imports: name === 'cached' ? [join(__dirname, '../frameworks/programs/serve.ts')] : [PROCESS_TOOLS],
    },
  );
}

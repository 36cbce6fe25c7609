import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PROCESS_TOOLS } from '../support/checks';
import { describePrograms } from '../support/describe-programs';
import { host } from '../support/projects';

const PROGRAMS = readdirSync(join(__dirname, 'programs')).map((name) => basename(name, '.ts'));

describePrograms(host('current'), 'stock', {
  sources: [
    ...PROGRAMS.map((name) => join(__dirname, `programs/${name}.ts`)),
    PROCESS_TOOLS,
    join(__dirname, '../support/programs/stock-table.ts'),
    join(__dirname, '../frameworks/programs/serve.ts'),
  ],
  titles: Object.fromEntries(PROGRAMS.map((name) => [`stock decorators in a real process: ${name}`, name])),
});

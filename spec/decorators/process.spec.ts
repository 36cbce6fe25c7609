import { join } from 'node:path';
import { describeProgram } from '../support/checks';
import { host } from '../support/projects';

describeProgram(
  'stock decorators in a real process',
  host('current'),
  join(__dirname, 'programs/in-a-process.ts'),
);

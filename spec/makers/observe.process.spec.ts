import { join } from 'node:path';
import { describeProgram, PROCESS_TOOLS } from '../support/checks';
import { host } from '../support/projects';

// Both change the whole process, so neither can run inside Jest.
describeProgram('unhandled rejections', host('current'), join(__dirname, 'programs/rejections.ts'), {
  imports: [PROCESS_TOOLS],
});
describeProgram('under zone.js', host('current'), join(__dirname, 'programs/zone.ts'));

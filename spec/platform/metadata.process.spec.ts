import { join } from 'node:path';
import { describeProgram } from '../support/checks';
import { host } from '../support/projects';

describeProgram('biwrap/lite', host('current'), join(__dirname, 'programs/late-polyfill.ts'));

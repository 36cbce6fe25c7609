import { join } from 'node:path';
import { describeProgram } from '../support/checks';
import { host } from '../support/projects';

for (const [version, project] of [
  [11, host('previous')],
  [12, host('current')],
] as const) {
  describeProgram(`NestJS ${version} routes`, project, join(__dirname, 'programs/nestjs-routes.ts'));
}

import { join } from 'node:path';
import { describeProgram } from '../support/checks';
import { host } from '../support/projects';

for (const name of ['previous', 'current'] as const) {
  describeProgram(
    `beside the ${name} NestJS's Reflector`,
    host(name),
    join(__dirname, 'programs/nestjs-reflector.ts'),
  );
}

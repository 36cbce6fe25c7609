import { join } from 'node:path';
import { describeProgram } from '../support/checks';
import { host } from '../support/projects';

const program = (name) => join(__dirname, 'programs', `${name}.ts`);
const imports = [program('serve')];

for (const [project, nest, inversify] of [
  [host('previous'), 11, 7],
  [host('current'), 12, 8],
] as const) {
  describeProgram(`NestJS ${nest} routes`, project, program('nestjs-routes'), { imports });
  describeProgram(`NestJS ${nest} aspects`, project, program('nestjs-aspects'), { imports });
  describeProgram(`NestJS ${nest} guards`, project, program('nestjs-guards'), { imports });
  describeProgram(`NestJS ${nest} guards under inheritance`, project, program('nestjs-inheritance'), {
    imports,
  });
  describeProgram(`NestJS ${nest} limits`, project, program('nestjs-limits'), { imports });
  describeProgram(`NestJS ${nest}, beside hand-written decorators`, project, program('nestjs-moving'), {
    imports,
  });
  describeProgram(`NestJS ${nest}, beside its Reflector`, project, program('nestjs-reflector'));
  describeProgram(`NestJS ${nest} with Queued`, project, program('nestjs-queued'), { imports });
  describeProgram(`Inversify ${inversify}`, project, program('inversify-aspects'));
}
describeProgram('Angular 21 injectors', host('current'), program('angular-injectors'));
describeProgram('registries keyed by class', host('current'), program('class-registries'));
describeProgram('standard decorators', host('current'), program('standard-mode'), { standard: true });

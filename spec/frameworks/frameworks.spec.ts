import { join } from 'node:path';
import { describeProgram } from '../support/checks';
import { host } from '../support/projects';
import { describePrograms } from '../support/describe-programs';

const program = (name) => join(__dirname, 'programs', `${name}.ts`);

const titlesFor = (nest: number, inversify: number) => ({
  [`NestJS ${nest} routes`]: 'nestjs-routes',
  [`NestJS ${nest} aspects`]: 'nestjs-aspects',
  [`NestJS ${nest} guards`]: 'nestjs-guards',
  [`NestJS ${nest} guards under inheritance`]: 'nestjs-inheritance',
  [`NestJS ${nest} limits`]: 'nestjs-limits',
  [`NestJS ${nest}, beside hand-written decorators`]: 'nestjs-moving',
  [`NestJS ${nest}, beside its Reflector`]: 'nestjs-reflector',
  [`NestJS ${nest} with Queued`]: 'nestjs-queued',
  [`Inversify ${inversify}`]: 'inversify-aspects',
});

function describeHost(name: string, titles: Record<string, string>, imports: string[]) {
  const sources = [...Object.values(titles), ...imports].map(program);
  describePrograms(host(name), 'frameworks', { sources, titles });
}

// OpenTelemetry's instrumentation leaves Nest 12 alone.
describeHost('previous', { ...titlesFor(11, 7), 'NestJS 11 under a tracer': 'nestjs-traced' }, [
  'serve',
  'tracer',
]);
describeHost(
  'current',
  {
    ...titlesFor(12, 8),
    'Angular 21 injectors': 'angular-injectors',
    'registries keyed by class': 'class-registries',
  },
  ['serve'],
);
describeProgram('standard decorators', host('current'), program('standard-mode'), { standard: true });

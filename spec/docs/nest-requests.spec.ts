import { join } from 'node:path';
import { describePrograms } from '../support/describe-programs';
import { blocksOf, filesOf } from '../support/doc-blocks';
import { host, install } from '../support/projects';

const programs = (folder: string, ...names: string[]) =>
  names.map((name) => join(__dirname, folder, `${name}.ts`));

const BLOCKS = blocksOf('docs/nestjs.md');
const FOR_TCP = programs('programs', 'nest-filters-tcp', 'nest-tcp', 'nest-logged');
const FOR_ALL = [
  ...FOR_TCP,
  ...programs(
    'programs',
    'nest-requests',
    'nest-users',
    'nest-filters',
    'nest-transports',
    'nest-config',
    'nest-generated',
    'login',
    'wrappers',
  ),
  ...programs('../frameworks/programs', 'serve'),
];
const titlesFor = (version: number) => ({
  [`the Nest page's guard and logger, with Nest ${version}`]: 'nest-requests',
  [`the Nest page's guard on each transport, with Nest ${version}`]: 'nest-users',
  [`the Nest page's guard on generated classes, with Nest ${version}`]: 'nest-generated',
  [`the Nest page's filters, with Nest ${version}`]: 'nest-filters',
  [`the Nest page's config, with Nest ${version}`]: 'nest-config',
  [`the Nest page's filters in a microservice, with Nest ${version}`]: 'nest-filters-tcp',
});

describePrograms(host('current'), 'nest-page', {
  sources: FOR_ALL,
  files: filesOf(BLOCKS),
  titles: titlesFor(12),
});

// OpenTelemetry's instrumentation leaves Nest 12 alone.
describePrograms(host('previous'), 'nest-page', {
  sources: [
    ...FOR_ALL,
    ...programs('programs', 'nest-traced'),
    ...programs('../frameworks/programs', 'tracer'),
  ],
  files: filesOf(BLOCKS),
  titles: {
    ...titlesFor(11),
    "the Nest page's guard under a tracer": 'nest-traced',
  },
});

install(host('nest10'));
describePrograms(host('nest10'), 'nest-page', {
  sources: FOR_TCP,
  files: filesOf(BLOCKS.filter(({ name }) => name === 'nestjs-TimeoutFilter')),
  titles: { "the Nest page's filters in a microservice, with Nest 10": 'nest-filters-tcp' },
});

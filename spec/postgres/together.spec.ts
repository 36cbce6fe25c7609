import { join } from 'node:path';
import { CHECK_RUNNER, runChecks } from '../support/checks';
import { blocksOf, filesOf } from '../support/doc-blocks';
import { useService } from './service';

// OpenTelemetry's instrumentation leaves Nest 12 alone.
describe('a payments service on Nest 11', () => {
  const sources = [
    'programs/jobs',
    '../docs/programs/login',
    '../frameworks/programs/serve',
    '../frameworks/programs/tracer',
  ];
  const service = useService('previous', 'payments', {
    sources: [CHECK_RUNNER, ...sources.map((path) => join(__dirname, `${path}.ts`))],
    files: filesOf(blocksOf('docs/nestjs.md').filter(({ name }) => name === 'nestjs-Roles')),
  });

  test("works with a tracer and the pages' blocks together", () => {
    Object.assign(process.env, service.env);
    const outcomes = Object.entries(runChecks(service.project, 'payments.js'));
    expect(outcomes).not.toHaveLength(0);
    expect(outcomes.filter(([, outcome]) => outcome !== 'passed')).toEqual([]);
  });
});

import { node, ROOT, run, TARBALL } from '../support/processes';
import { compile, host, workspace, write } from '../support/projects';

const EXPORTS = {
  biwrap: [
    'BiwrapError',
    'around',
    'aspect',
    'biwrap',
    'compose',
    'mapResult',
    'marker',
    'observe',
    'optionalArguments',
  ],
  'biwrap/decorators': [
    'Cached',
    'Debounce',
    'Dedupe',
    'Delay',
    'Log',
    'Measure',
    'Memoize',
    'Retry',
    'Suppress',
    'Throttle',
    'Timeout',
    'TimeoutError',
    'Validate',
    'WarnSlow',
    'createRegistry',
  ],
  'biwrap/nestjs': ['aspect', 'optionsFor'],
  'biwrap/inversify': ['aspect'],
  'biwrap/angular': ['aspect', 'connectAspects'],
};

test.each(Object.entries(EXPORTS))(
  '%s exports these names alone, to import and to require',
  (entry, names) => {
    for (const load of [`import('${entry}')`, `Promise.resolve(require('${entry}'))`]) {
      const printed = node(
        host('current'),
        '-e',
        `${load}.then((all) => console.log(Object.keys(all).sort().join()))`,
      );
      expect(printed.trim()).toBe(names.join());
    }
  },
);

test('publint has no remark', () => {
  expect(run(ROOT, 'npx', 'publint', TARBALL, '--strict', '--level', 'warning')).toContain('All good');
});

test('the types resolve in every module mode', () => {
  expect(run(ROOT, 'npx', 'attw', TARBALL, '--no-definitely-typed')).toContain('No problems found');
});

test('a CommonJS project with moduleResolution node10 compiles and runs', () => {
  const project = write(workspace(host('previous'), 'node10'), {
    'package.json': { type: 'commonjs' },
    'main.ts': `
      import { aspect } from 'biwrap/nestjs';
      const Audit = aspect(class Auditor { around() {} });
      class Orders { @Audit find() {} }
      console.log(Audit.name, Audit.membersOf(Orders).length);`,
  });
  compile(project, { module: 'commonjs', moduleResolution: 'node10', ignoreDeprecations: '6.0' });
  expect(node(project, 'main.js').trim()).toBe('Auditor 1');
});

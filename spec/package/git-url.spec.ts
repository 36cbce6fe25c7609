import { pathToFileURL } from 'node:url';
import { run } from '../support/processes';
import { freshCheckout } from './checkout';
import { evaluate, expectMapsToFindSources, projectWith, REPORT, USE, WORKS } from './installed';

test('it installs from a git URL', () => {
  const repository = freshCheckout('repository');
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  run(
    repository,
    'git',
    '-c',
    'user.name=spec',
    '-c',
    'user.email=spec@example.invalid',
    'commit',
    '-m',
    'Snapshot',
  );

  const project = projectWith('git', `git+${pathToFileURL(repository)}`);
  expect(evaluate(project, `import { biwrap } from 'biwrap';${USE}${REPORT}`)).toEqual(WORKS);

  expectMapsToFindSources(project);
});

import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, run } from '../support/processes';
import { evaluate, expectMapsToFindSources, outside, projectWith, REPORT, USE, WORKS } from './installed';

test('it installs from a git URL', () => {
  const repository = join(outside, 'repository');
  const files = run(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n');
  for (const file of files.filter((name) => existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(repository, file));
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

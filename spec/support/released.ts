import { cpSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, node, ROOT, run } from './processes';
import { emptied } from './projects';

const COMMITS = { '1.2.0': 'c72e46f', '1.3.0': '02d0b42' };

function buildFromHistory(commit: string, directory: string) {
  if (attempt(ROOT, 'git', 'cat-file', '-e', `${commit}^{commit}`).status !== 0) {
    throw new Error(
      `This spec builds a release from commit ${commit}, which is missing here. Use a clone with the whole history, or run "git fetch --unshallow".`,
    );
  }
  // It is moved into place last, so that an interrupted build isn't taken for a whole one.
  const unfinished = emptied(`${directory}-unfinished-${process.pid}`);
  const archive = join(unfinished, 'source.tar');
  run(ROOT, 'git', 'archive', '-o', archive, commit, 'lib', 'build.mjs', 'package.json', 'tsconfig.json');
  run(unfinished, 'tar', '-xf', archive);
  node(unfinished, 'build.mjs');
  // Another worker may have built it meanwhile.
  if (!existsSync(directory)) renameSync(unfinished, directory);
}

/** Installs an earlier release beside today's biwrap, under a name such as `biwrap-1.2.0`. */
export function installRelease(version: keyof typeof COMMITS, project: string) {
  const built = join(ROOT, '.scratch/releases', version);
  if (!existsSync(built)) buildFromHistory(COMMITS[version], built);
  for (const name of ['package.json', 'dist'])
    cpSync(join(built, name), join(project, `node_modules/biwrap-${version}`, name), { recursive: true });
  return project;
}

// The scripts in package.json start with this file, so that each works as the first command in a fresh clone.
// `build` and `prepare` must not: `npm ci` runs them itself, and so does an install from the git URL.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const isInstalled = (name) => existsSync(`node_modules/${name}/package.json`);

if (!Object.keys(devDependencies).every(isInstalled)) {
  console.error('Some dependencies are missing, so "npm ci" runs first.');
  // On Windows, only a shell can start npm. With NODE_ENV=production, npm would leave out the dev dependencies.
  // Its output goes to stderr, since people redirect the tables that `bench` prints.
  const { status } = spawnSync('npm ci --include=dev', { shell: true, stdio: ['inherit', 2, 2] });
  process.exitCode = status ?? 1;
}

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');
export const TARBALL = join(ROOT, '.scratch/biwrap.tgz');
export const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');

export function attempt(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    timeout: 600_000,
    maxBuffer: 64 * 1024 * 1024,
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Returns what the command printed, and throws with all of it if the command fails. */
export function run(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr } = attempt(cwd, command, ...args);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed in ${cwd}\n${stdout}${stderr}`);
  return stdout;
}

export const node = (cwd: string, ...args: string[]) => run(cwd, process.execPath, ...args);

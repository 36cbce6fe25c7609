import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { node, ROOT, run, TARBALL, TSC } from './processes';

const EXAMPLES = join(ROOT, 'examples');

export const host = (name: string) => join(ROOT, 'spec/hosts', name);
export const example = (name: string) => join(EXAMPLES, name);

export function pack() {
  run(ROOT, 'npm', 'run', 'build');
  mkdirSync(dirname(TARBALL), { recursive: true });
  const name = run(ROOT, 'npm', 'pack', '--ignore-scripts', '--silent').trim().split('\n').at(-1)!;
  renameSync(join(ROOT, name), TARBALL);
}

export function unpack(project: string) {
  run(emptied(join(project, 'node_modules/biwrap')), 'tar', '-xzf', TARBALL, '--strip-components=1');
}

/** Installs a project's locked dependencies unless they are there already, then today's biwrap. */
export function install(project: string) {
  const lock = readFileSync(join(project, 'package-lock.json'), 'utf8');
  const stamp = join(project, 'node_modules/.installed-lock');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock) {
    // An example depends on this folder, which npm would build again. A host's Bun and Node need their scripts.
    const isExample = dirname(project) === EXAMPLES;
    run(project, 'npm', 'ci', '--prefer-offline', '--no-audit', `--ignore-scripts=${isExample}`);
    writeFileSync(stamp, lock);
  }
  unpack(project);
}

export function emptied(directory: string) {
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory, { recursive: true });
  return directory;
}

export function write(directory: string, files: Record<string, string | object>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return directory;
}

/** A fresh folder from which a host's packages resolve, holding copies of `sources`. */
export function workspace(project: string, name: string, ...sources: string[]) {
  // Two spec files that run side by side may choose one name.
  const directory = emptied(join(project, '.scratch', `${name}-${process.env.JEST_WORKER_ID}`));
  for (const source of sources) cpSync(source, join(directory, basename(source)), { recursive: true });
  return directory;
}

/** Gives a workspace the compiler options of a typical Nest project. */
export function configure(directory: string, options = {}) {
  const compilerOptions = {
    strict: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    target: 'es2022',
    lib: ['esnext', 'dom'],
    module: 'nodenext',
    types: ['node'],
    skipLibCheck: true,
    ...options,
  };
  return write(directory, { 'tsconfig.json': { compilerOptions } });
}

/** Type-checks and compiles every file of a workspace in place. */
export function compile(directory: string, options = {}) {
  node(configure(directory, options), TSC);
  return directory;
}

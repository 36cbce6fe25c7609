import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const DEBIAN = '/usr/lib/postgresql';
const NOBODY = 65534;

/** Debian keeps the server's programs off the PATH. */
const program = (name: string) =>
  existsSync(DEBIAN) ? join(DEBIAN, readdirSync(DEBIAN).at(-1)!, 'bin', name) : name;

/** A new server that listens only on a socket in its own folder, which is its `host`. */
export async function startPostgres() {
  const host = mkdtempSync(join(tmpdir(), 'biwrap-postgres-'));
  // Postgres refuses to run as root.
  const asRoot = process.getuid?.() === 0;
  if (asRoot) chmodSync(host, 0o777);
  const options = { cwd: host, ...(asRoot && { uid: NOBODY, gid: NOBODY }) };
  execFileSync(
    program('initdb'),
    ['-D', 'data', '-U', 'postgres', '-A', 'trust', '--no-sync', '--no-locale'],
    options,
  );

  const server = spawn(
    program('postgres'),
    ['-D', 'data', '-k', host, '-h', '', '-p', '5432', '-F'],
    options,
  );
  await new Promise((resolve, reject) => {
    server.stderr.on('data', (text) => String(text).includes('ready to accept') && resolve(undefined));
    server.on('exit', () => reject(new Error('postgres ended before it was ready.')));
  });
  return {
    connection: { host, port: 5432, user: 'postgres' },
    async stop() {
      server.kill('SIGTERM');
      await once(server, 'exit');
      rmSync(host, { recursive: true });
    },
  };
}

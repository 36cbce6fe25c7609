import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { read } from '../support/doc-blocks';
import { attempt, run } from '../support/processes';
import { write } from '../support/projects';
import { freshCheckout } from './checkout';

test('`npm run demo` works as the first command, and ends by itself', () => {
  expect(run(freshCheckout('demo'), 'npm', 'run', 'demo')).toContain('GET /status/audit -> 200');
});

describe('`npm test` as the first command', () => {
  let checkout: string;
  let listed: string;
  beforeAll(() => {
    checkout = freshCheckout('test');
    // Only listed, since a run would install every host again.
    listed = run(checkout, 'npm', 'test', '--silent', '--', '--listTests', 'spec/package/install');
  });

  test('starts Jest with the given path', () => {
    expect(listed).toMatch(/^.*install\.spec\.ts\n$/);
  });

  test('leaves nothing for the next command to install', () => {
    write(checkout, { 'node_modules/untouched': '' });
    run(checkout, 'npm', 'run', 'test:unit', '--', 'spec/core/this');
    expect(existsSync(join(checkout, 'node_modules/untouched'))).toBe(true);
  });
});

test('a script stops if the install fails', () => {
  const checkout = write(freshCheckout('broken'), { 'package-lock.json': '' });
  const { status, stderr } = attempt(checkout, 'npm', 'test', '--', '--listTests');
  // A shell that went on would miss Jest, and end with another status.
  expect(status).toBe(1);
  expect(stderr).toContain('EUSAGE');
});

test('every script installs what is missing, but for those that an install runs', () => {
  const scripts: Record<string, string> = JSON.parse(read('package.json')).scripts;
  const others = Object.keys(scripts).filter(
    (name) => !scripts[name].startsWith('node install-if-missing.mjs && '),
  );
  expect(others).toEqual(['build', 'prepare']);
});

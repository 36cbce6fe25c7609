import { blocksOf, read } from '../support/doc-blocks';
import { run } from '../support/processes';
import { example, install } from '../support/projects';

function start(name: string) {
  install(example(name));
  return run(example(name), 'npm', 'start', '--silent').trim().split('\n');
}

test('the Nest example answers over HTTP', () => {
  expect(
    start('nestjs')
      .filter((line) => line.startsWith(' '))
      .map((line) => line.trim()),
  ).toEqual([
    'GET /books -> 200 {"data":["Emma","Ulysses"]}',
    'GET /books/Emma -> 200 {"book":"Emma"}',
    'GET /status -> 200 {"status":"up"}',
    expect.stringMatching(/^DELETE \/books\/Emma -> 403 /),
    'DELETE /books/Emma -> 200 {"removed":"Emma"}',
    expect.stringMatching(/^GET \/users -> 403 /),
    expect.stringMatching(/^DELETE \/users -> 403 /),
    'DELETE /users -> 200 cleared',
    'GET /users/count -> 200 2',
    expect.stringMatching(/^GET \/status\/version -> 403 /),
    'GET /status/audit -> 200 {"status":["remove Emma"]}',
  ]);
});

test("the Nest example has the Nest page's guard, word for word", () => {
  // Prettier breaks the page's lines sooner, and ends a broken list with a comma.
  const withoutLayout = (code: string) => code.replace(/\s+/g, '').replace(/,(?=[)}\]])/g, '');
  const { code } = blocksOf('docs/nestjs.md').find(({ name }) => name === 'nestjs-Roles')!;
  expect(withoutLayout(`// roles.ts\n${read('examples/nestjs/src/roles.ts')}`)).toBe(withoutLayout(code));
});

test('the Inversify example gives each child container its own aspect', () => {
  expect(start('inversify')).toEqual([
    'admin: Emma, Ulysses',
    'admin: removed Emma',
    'guest: Emma, Ulysses',
    'guest: Error: remove needs the admin role',
  ]);
});

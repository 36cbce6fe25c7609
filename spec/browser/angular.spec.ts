import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { node } from '../support/processes';
import { example, install, workspace } from '../support/projects';
import { withPage } from './pages';

const APP = example('angular');
beforeAll(() => install(APP));

function build(project: string) {
  node(project, join(APP, 'node_modules/@angular/cli/bin/ng.js'), 'build');
  return join(project, 'dist/browser');
}

test('the example works, built ahead of time, under a policy that forbids eval', () =>
  withPage(build(APP), async (page, messages) => {
    await page.getByText('Ulysses').waitFor();
    await page.getByRole('button').click();
    await page.keyboard.press('k');
    await page.getByText('key pressed').waitFor();

    expect(await page.getByRole('listitem').allTextContents()).toEqual(['Ulysses', 'Emma']);
    expect(await page.getByRole('status').textContent()).toBe(
      'ngOnInit, books service, reversed, key pressed',
    );
    expect(messages).toEqual(['titles gave ["Emma","Ulysses"]', 'onKey gave "k"']);
  }));

describe('the limits in the docs', () => {
  let built: string;
  beforeAll(() => {
    const project = workspace(
      APP,
      'limits',
      ...['angular.json', 'tsconfig.json', 'src'].map((name) => join(APP, name)),
    );
    cpSync(join(__dirname, 'programs/main.ts'), join(project, 'src/main.ts'));
    built = build(project);
  });

  test('a custom decorator keeps an unused class in the bundle', () => {
    const bundle = readFileSync(join(built, 'main.js'), 'utf8');
    expect([bundle.includes('unused and plain'), bundle.includes('unused and decorated')]).toEqual([
      false,
      true,
    ]);
  });

  test("Angular makes a subclass only through a factory, and its own decorators can't be adopted", () =>
    withPage(built, async (page, messages) => {
      await page.getByText('done').waitFor();
      expect(messages.filter((message) => /^\w+: /.test(message))).toEqual([
        'subclassed: {}',
        'factory: {"extended":true}',
        'adopted: failed',
        'eval: forbidden',
      ]);
    }));
});

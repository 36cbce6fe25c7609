import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { node } from '../support/processes';
import { example, install, workspace } from '../support/projects';
import { withPage } from './pages';

const APP = example('angular');

function build(project: string) {
  node(project, join(APP, 'node_modules/@angular/cli/bin/ng.js'), 'build');
  return join(project, 'dist/browser');
}

let builtExample: string;
beforeAll(() => {
  install(APP);
  builtExample = build(APP);
});

test('the search box runs once the typing pauses, and not after it is destroyed', () =>
  withPage(builtExample, async (page, messages) => {
    await page.getByText('Ulysses').waitFor();
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    await page.getByRole('searchbox').pressSequentially('Emm');
    await page.clock.runFor(400);
    expect(await page.getByRole('listitem').allTextContents()).toEqual(['Emma']);

    await page.getByRole('searchbox').fill('Uly');
    await page.getByRole('checkbox').click();
    await page.clock.runFor(1000);
    expect(await page.getByRole('searchbox').count()).toBe(0);
    expect(messages.filter((message) => !/ gave /.test(message))).toEqual(['searching for Emm']);
  }));

test('the example works, built ahead of time, under a policy that forbids eval', () =>
  withPage(builtExample, async (page, messages) => {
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

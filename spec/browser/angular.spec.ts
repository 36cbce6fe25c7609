import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { blocksOf, filesOf } from '../support/doc-blocks';
import { attempt } from '../support/processes';
import { example, install, workspace, write } from '../support/projects';
import { withPage } from './pages';

const APP = example('angular');

function build(project: string) {
  const { status, stdout, stderr } = attempt(
    project,
    process.execPath,
    join(APP, 'node_modules/@angular/cli/bin/ng.js'),
    'build',
  );
  expect({ status, warnings: (stdout + stderr).match(/.*(warning|error)[^]*/gi) }).toEqual({
    status: 0,
    warnings: null,
  });
  return join(project, 'dist/browser');
}

/** A production build of these files, with the example's settings, which are those of `ng new`. */
function buildWith(name: string, files: Record<string, string>) {
  const settings = ['angular.json', 'tsconfig.json', 'src'].map((each) => join(APP, each));
  return build(write(workspace(APP, name, ...settings), files));
}

const program = (name: string) => readFileSync(join(__dirname, 'programs', name), 'utf8');
const bundleIn = (built: string) => readFileSync(join(built, 'main.js'), 'utf8');
const BLOCKS = filesOf(blocksOf('docs/angular.md'), 'src/');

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

test('the example has no reflect-metadata in its bundle', () => {
  expect(bundleIn(builtExample)).not.toContain('deleteMetadata');
});

describe('the Angular page, in a production build', () => {
  let built: string;
  beforeAll(() => void (built = buildWith('page', { ...BLOCKS, 'src/main.ts': program('page.ts') })));

  async function pauseClock(page) {
    await page.getByText('Results for:').waitFor();
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
  }
  const textOf = (page, start: string) => page.getByText(start).textContent();

  test('the search box shows the last text once the typing pauses', () =>
    withPage(built, async (page) => {
      await pauseClock(page);
      await page.getByRole('searchbox').pressSequentially('Emma');
      await page.clock.runFor(250);
      const early = await textOf(page, 'Results for:');
      await page.clock.runFor(100);
      expect([early, await textOf(page, 'Results for:')]).toEqual(['Results for: ', 'Results for: Emma']);
    }));

  test('the scroll listener runs at once, and then at the end of the period', () =>
    withPage(built, async (page) => {
      await pauseClock(page);
      const shown: unknown[] = [];
      for (const [top, ms] of [
        [10, 30],
        [20, 30],
        [30, 70],
      ] as const) {
        await page.evaluate((top) => (scrollTo(0, top), dispatchEvent(new Event('scroll'))), top);
        await page.clock.runFor(ms);
        shown.push(await textOf(page, 'Scrolled to:'));
      }
      expect(shown).toEqual([10, 10, 30].map((top) => `Scrolled to: ${top}`));
    }));

  test('a deferred run leaves a plain field unshown, misses its event, and fails into the ErrorHandler', () =>
    withPage(built, async (page, messages) => {
      await pauseClock(page);
      await page.getByText('Field:').click();
      await page.clock.runFor(1000);
      expect([messages.at(-1), await textOf(page, 'Field:')]).toEqual(['field: set', 'Field: old']);

      await page.getByText('Link').click();
      await page.clock.runFor(100);
      expect(messages.at(-1)).toBe('late: #followed null');

      await page.getByText('Fail').click();
      await Promise.all([page.waitForEvent('console'), page.clock.runFor(100)]);
      expect(messages.at(-1)).toBe('handled: broken');
    }));

  test("an input is trimmed but a first value isn't, Memoize ignores signals, and Log shows no value", () =>
    withPage(built, async (page, messages) => {
      expect(await textOf(page, 'Hello')).toBe('Hello, [Ann]');
      expect(messages.slice(0, 4)).toEqual([
        'memoized: 1,2,1,2',
        'first value: [ first ]',
        'tracked: clear',
        expect.stringMatching(/login\(\w+=\*\*\*, \w+=\*\*\*\) started$/),
      ]);
    }));
});

test('Debounce adds less than 10,000 bytes to a gzipped bundle', () => {
  const withLite = BLOCKS['src/angular-SearchBox.ts']!;
  const undecorated = withLite.replace(/.*biwrap.*\n|.*@Debounce.*\n|Debounce.cancel(?=\(this\))/g, '');
  const byHand = withLite.replace(/.*biwrap.*/, program('debounce-by-hand.ts'));
  const [plain, hand, lite] = [undecorated, byHand, withLite].map((source) => {
    const main = `import { bootstrapApplication } from '@angular/platform-browser';\n${source}\nvoid bootstrapApplication(SearchBox);`;
    return gzipSync(bundleIn(buildWith('size', { 'src/main.ts': main }))).length;
  });
  process.stdout.write(
    `A debounce adds ${hand! - plain!} bytes by hand, and ${lite! - plain!} with biwrap/lite.\n`,
  );
  expect(lite! - plain!).toBeLessThan(10_000);
});

describe('the limits in the docs', () => {
  // With isolatedModules, esbuild compiles the decorators in place of tsc, and these limits differ.
  const WITHOUT_ISOLATION = readFileSync(join(APP, 'tsconfig.json'), 'utf8').replace(
    /.*isolatedModules.*/,
    '',
  );
  let built: string;
  beforeAll(
    () =>
      void (built = buildWith('limits', {
        'src/main.ts': program('main.ts'),
        'tsconfig.json': WITHOUT_ISOLATION,
      })),
  );

  test('a custom decorator keeps an unused class in the bundle', () => {
    const bundle = bundleIn(built);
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

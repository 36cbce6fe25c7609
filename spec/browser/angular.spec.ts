import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page, Route } from 'playwright-core';
import { blocksOf, filesOf } from '../support/doc-blocks';
import { attempt, node } from '../support/processes';
import { compile, example, install, workspace, write } from '../support/projects';
import { withPage } from './pages';

const APP = example('angular');

const ng = (project: string, ...args: string[]) =>
  attempt(project, process.execPath, join(APP, 'node_modules/@angular/cli/bin/ng.js'), ...args);

function build(project: string, ...flags: string[]) {
  const { status, stdout, stderr } = ng(project, 'build', ...flags);
  expect(stdout + stderr).not.toMatch(/warning|error/i);
  expect(status).toBe(0);
  return join(project, 'dist/browser');
}

/** A copy of the example, whose settings are those of `ng new`, with these files. */
function projectWith(name: string, files: Record<string, string>) {
  const copied = ['angular.json', 'tsconfig.json', 'tsconfig.spec.json', 'src'].map((each) =>
    join(APP, each),
  );
  return write(workspace(APP, name, ...copied), files);
}

const program = (name: string) => readFileSync(join(__dirname, 'programs', name), 'utf8');
const bundleIn = (built: string) => readFileSync(join(built, 'main.js'), 'utf8');
const BLOCKS = filesOf(blocksOf('docs/angular.md'), 'src/');
const SEARCH_BOX = BLOCKS['src/angular-Books.ts']!;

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
  beforeAll(() => {
    const programs = {
      'src/main.ts': program('page.ts'),
      'src/awaiting-box.ts': program('awaiting-box.ts'),
      'src/scroll-position.ts': program('scroll-position.ts'),
      'src/track.ts': program('track.ts'),
    };
    built = build(projectWith('page', { ...BLOCKS, ...programs }));
  });

  async function pauseClock(page: Page) {
    await page.getByText('Scrolled to:').waitFor();
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
  }
  const textOf = (page: Page, start: string) => page.getByText(start).textContent();

  /** Angular renders a change at the next frame or timer, whichever comes first. */
  const rendered = (page: Page) =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

  /** Drives one search box, whose requests wait until the test answers them. */
  async function searchBox(page: Page, selector: string) {
    await pauseClock(page);
    const box = page.locator(selector);
    const requests = new EventEmitter();
    const asked: unknown[] = [];
    await page.route('**/api/books?*', (route) => {
      asked.push(new URL(route.request().url()).searchParams.get('q'));
      requests.emit('request', route);
    });
    return {
      asked,
      async search(text: string): Promise<Route> {
        const sent = once(requests, 'request');
        await box.getByRole('searchbox').fill(text);
        await page.clock.runFor(400);
        return (await sent)[0];
      },
      /** Lets the clock run, since Angular renders from a timer. */
      async waitFor(text: string) {
        await page.clock.resume();
        await box.getByText(text).waitFor();
      },
      shown: () => box.locator('p').allTextContents(),
    };
  }

  test('the search box asks for the last text once the typing pauses', () =>
    withPage(built, async (page) => {
      const box = await searchBox(page, 'app-search-box');
      await page.locator('app-search-box input').pressSequentially('Emm');
      await page.clock.runFor(250);
      await box.search('Emma & co');
      expect(box.asked).toEqual(['Emma & co']);
    }));

  test('the search box aborts the older request, and keeps the newer results', () =>
    withPage(built, async (page) => {
      const box = await searchBox(page, 'app-search-box');
      const older = await box.search('E');
      const aborted = page.waitForEvent('requestfailed');
      const newer = await box.search('U');
      await newer.fulfill({ json: ['Ulysses'] });
      await box.waitFor('Ulysses');
      await older.fulfill({ json: ['Emma'] });
      expect((await aborted).url()).toBe(older.request().url());
      expect(await box.shown()).toEqual(['Ulysses']);
    }));

  test('an older answer that comes last replaces the results of a search that awaits, but not of a resource', () =>
    withPage(built, async (page) => {
      const box = await searchBox(page, 'app-awaiting-box');
      const older = await box.search('E');
      const newer = await box.search('U');
      await newer.fulfill({ json: ['Ulysses'] });
      await box.waitFor('awaited: Ulysses');
      await older.fulfill({ json: ['Emma'] });
      await box.waitFor('awaited: Emma');
      expect(await box.shown()).toEqual(['awaited: Emma', 'resource: Ulysses']);
    }));

  test('the search box shows a failure, and then searches again', () =>
    withPage(built, async (page) => {
      const box = await searchBox(page, 'app-search-box');
      await (await box.search('E')).fulfill({ status: 500 });
      await box.waitFor('The search failed.');
      await (await box.search('U')).fulfill({ json: ['Ulysses'] });
      await box.waitFor('Ulysses');
      expect(await box.shown()).toEqual(['Ulysses']);
    }));

  test('Loading shows its progress bar until the last of two requests has ended', () =>
    withPage(built, async (page, messages) => {
      const requests = new EventEmitter();
      await page.route('**/api/sync', (route) => void requests.emit('request', route));
      async function sync(): Promise<Route> {
        const sent = once(requests, 'request');
        await page.getByRole('button', { name: 'Sync' }).click();
        return (await sent)[0];
      }
      const bar = page.getByRole('progressbar');
      const first = await sync();
      const second = await sync();
      await bar.waitFor();

      const failed = page.waitForEvent('console', (message) => message.text() === 'handled: HTTP 500');
      await first.fulfill({ status: 500 });
      await failed;
      await rendered(page);
      expect(await bar.count()).toBe(1);

      await second.fulfill({ status: 204 });
      await bar.waitFor({ state: 'detached' });
      expect(messages.filter((message) => /^(handled|uncaught)/.test(message))).toEqual([
        'handled: HTTP 500',
      ]);
    }));

  test('a double click sends one order, and stays on the page', () =>
    withPage(built, async (page) => {
      await pauseClock(page);
      const requests: string[] = [];
      await page.route('**/*', (route) => {
        requests.push(`${route.request().method()} ${new URL(route.request().url()).pathname}`);
        return route.fulfill({ status: 204 });
      });
      await page.getByRole('button', { name: 'Order' }).dblclick();
      // Requests come in order, so none is still on its way after this one.
      await page.evaluate(() => fetch('/last').then(() => {}));
      expect(requests).toEqual(['POST /api/orders', 'GET /last']);
    }));

  test("Confirm deletes the drafts only once the browser's dialog is accepted", () =>
    withPage(built, async (page) => {
      const button = page.locator('app-drafts button');
      page.once('dialog', (dialog) => void dialog.dismiss());
      await button.click();
      await rendered(page);
      expect(await button.textContent()).toContain('2 drafts');

      page.once('dialog', (dialog) => void dialog.accept());
      await button.click();
      expect(await textOf(page, '0 drafts')).toContain('Delete 0 drafts');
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
      expect(messages.at(-1)).toBe('field: set');
      expect(await textOf(page, 'Field:')).toBe('Field: old');

      await page.getByText('Link').click();
      await page.clock.runFor(100);
      expect(messages.at(-1)).toBe('late: #followed null');

      await page.getByText('Fail').click();
      await Promise.all([page.waitForEvent('console'), page.clock.runFor(100)]);
      expect(messages.at(-1)).toBe('handled: broken');
    }));

  test("a field's initialiser can call an aspect, if the first field connects it", () =>
    withPage(built, async (page) => expect(await textOf(page, 'Early:')).toBe('Early: lastEvent')));

  test('Timeout takes its deadline from the token that the app provides', () =>
    withPage(built, async (page, messages) => {
      await pauseClock(page);
      await page.route('**/api/rates', () => {});
      await page.getByText('Rates').click();
      await Promise.all([page.waitForEvent('console'), page.clock.runFor(1000)]);
      expect(messages.at(-1)).toMatch(/^handled: .*load timed out after 250 ms$/);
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

describe('the autosave, in a production build', () => {
  let built: string;
  beforeAll(() => {
    built = build(projectWith('autosave', { ...BLOCKS, 'src/main.ts': program('autosave-app.ts') }));
  });

  /** Opens the editor and types, with a clock that stands still. Each save waits until the test answers it. */
  async function typeNote(page: Page, text: string) {
    const saves = new EventEmitter();
    await page.route('**/api/note', (route) => void saves.emit('save', route));
    await page.getByText('Edit').click();
    await page.getByRole('textbox').waitFor();
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    await page.getByRole('textbox').fill(text);
    return saves;
  }

  test('the router leaves once the last edit is saved', () =>
    withPage(built, async (page) => {
      const sent = once(await typeNote(page, 'Dear Ann'), 'save');
      await page.getByText('Home').click();
      const save: Route = (await sent)[0];
      expect(save.request().postDataJSON()).toEqual({ text: 'Dear Ann' });
      await page.clock.runFor(5000);
      expect(await page.getByRole('textbox').count()).toBe(1);

      await save.fulfill({ status: 204 });
      await page.clock.resume();
      await page.getByRole('textbox').waitFor({ state: 'detached' });
    }));

  // No fake clock reaches a request's timeout, so this takes ten seconds.
  test('a save that hangs is given up, and the user is asked', () =>
    withPage(built, async (page, messages) => {
      await typeNote(page, 'Dear Ann');
      const asked = page.waitForEvent('dialog', { timeout: 120_000 });
      await page.getByText('Home').click();
      await (await asked).dismiss();
      await page.clock.resume();
      await page.getByRole('alert').waitFor();
      expect(await page.getByRole('textbox').inputValue()).toBe('Dear Ann');
      expect(messages).toEqual([]);
    }));

  test('a reload runs neither the guard nor ngOnDestroy', () =>
    withPage(built, async (page) => {
      const sent = once(await typeNote(page, 'Dear'), 'save');
      await page.clock.runFor(1000);
      const answered = page.waitForEvent('requestfinished');
      await (await sent)[0].fulfill({ json: {} });
      await answered;
      await page.getByRole('textbox').fill('Dear Ann');
      await page.reload();
      expect(await page.evaluate(() => sessionStorage.getItem('last save'))).toBe('{"text":"Dear"}');
    }));
});

test("under server rendering, a memoized function or static method serves the next user, and a service's method doesn't", () => {
  const project = write(workspace(APP, 'server', join(__dirname, 'programs/server.ts')), {
    'package.json': { type: 'module' },
  });
  expect(node(compile(project), 'server.js').match(/^function.*/gm)).toEqual([
    'function: Ann, static: Ann, service: Ann',
    'function: Ann, static: Ann, service: Bob',
  ]);
});

test("the page's test and the specs of its recipes pass under ng test", () => {
  const project = projectWith('unit', {
    ...BLOCKS,
    'src/search-box.ts': SEARCH_BOX,
    'src/search-box.spec.ts': Object.values(BLOCKS).find((code) => code.includes('TestBed'))!,
    'src/recipes.spec.ts': program('recipes.vitest.ts'),
    'src/autosave.spec.ts': program('autosave.vitest.ts'),
    'src/services.spec.ts': program('services.vitest.ts'),
    'src/double-click.spec.ts': program('double-click.vitest.ts'),
    'src/queues.spec.ts': program('queues.vitest.ts'),
  });
  const { status, stdout, stderr } = ng(project, 'test', '--no-watch');
  // The seventh file is the example's own spec.
  expect(stdout + stderr).toMatch(/Test Files +7 passed \(7\)/);
  expect(status).toBe(0);
});

describe('in a gzipped bundle', () => {
  function sizeOf(source: string) {
    const main = `import { bootstrapApplication } from '@angular/platform-browser';\n${source}\nvoid bootstrapApplication(SearchBox);`;
    return gzipSync(bundleIn(build(projectWith('size', { 'src/main.ts': main })))).length;
  }
  let undecorated: number;
  beforeAll(() => {
    undecorated = sizeOf(SEARCH_BOX.replace(/.*biwrap.*\n|.*@Debounce.*\n|Debounce.cancel(?=\(this\))/g, ''));
  });
  function growthWith(what: string, source: string) {
    const bytes = sizeOf(source) - undecorated;
    process.stdout.write(`${what} adds ${bytes} bytes.\n`);
    return bytes;
  }

  test('a debounce by hand adds less than 500 bytes', () => {
    const source = SEARCH_BOX.replace(/.*biwrap.*/, program('debounce-by-hand.ts'));
    expect(growthWith('A debounce by hand', source)).toBeLessThan(500);
  });

  test('Debounce adds less than 12,536 bytes', () => {
    expect(growthWith('Debounce', SEARCH_BOX)).toBeLessThan(12_536);
  });

  test('a typical set adds less than 20,536 bytes', () => {
    const source = SEARCH_BOX.replace(/.*biwrap.*/, program('typical-set.ts')).replace(
      'async find',
      '@Memoize(60_000, { key: (text: string) => text }) @Retry(3) @Trim $&',
    );
    expect(growthWith('A typical set', source)).toBeLessThan(20_536);
  });
});

describe('the limits in the docs', () => {
  // Angular has esbuild compile the decorators only with isolatedModules and no source maps. Otherwise tsc does.
  const TSCONFIG = readFileSync(join(APP, 'tsconfig.json'), 'utf8');
  const probe = (name: string, tsconfig = TSCONFIG) =>
    projectWith(name, { 'src/main.ts': program('main.ts'), 'tsconfig.json': tsconfig });

  async function reportsOf(built: string) {
    let reports: string[] = [];
    await withPage(built, async (page, messages) => {
      await page.getByText('done').waitFor();
      reports = messages.filter((message) => /^\w+: /.test(message));
    });
    return reports;
  }

  let built: string;
  beforeAll(() => void (built = build(probe('limits', TSCONFIG.replace(/.*isolatedModules.*/, '')))));

  test('a custom decorator keeps an unused class in the bundle', () => {
    expect(bundleIn(built)).not.toContain('unused and plain');
    expect(bundleIn(built)).toContain('unused and decorated');
  });

  test("without isolatedModules, Angular makes a subclass only through a factory, and its own decorators can't be adopted", async () => {
    expect(await reportsOf(built)).toEqual([
      'subclassed: {}',
      'factory: {"extended":true}',
      'adopted: failed',
      'eval: forbidden',
    ]);
  });

  test('with isolatedModules, source maps decide whether Angular makes the subclass', async () => {
    const project = probe('source-maps');
    expect(await reportsOf(build(project))).toContain('subclassed: {"extended":true}');

    const withMaps = await reportsOf(build(project, '--source-map'));
    expect(withMaps).toContain('subclassed: {}');
    expect(withMaps).toContain('factory: {"extended":true}');
  });
});

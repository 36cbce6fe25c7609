// A project that the real `nest new` makes with its default answers, under the real @nestjs/observe.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { describeProgram, PROCESS_TOOLS } from '../support/checks';
import { read } from '../support/doc-blocks';
import { node } from '../support/processes';
import { host, workspace, write } from '../support/projects';

const NEST = join(host('current'), 'node_modules/@nestjs/cli/bin/nest.js');

function replaced(source: string, old: string, replacement: string) {
  expect(source).toContain(old);
  return source.replace(old, replacement);
}

/** Applies the change that the Nest page shows. */
function asThePageSays(main: string) {
  const lines = /```diff\n([^]*?)\n```/.exec(read('docs/nestjs.md'))![1]!.split('\n');
  const without = (sign: string) =>
    lines
      .filter((line) => !line.startsWith(sign))
      .map((line) => line.slice(1))
      .join('\n');
  return replaced(main, without('+'), without('-'));
}

let project: string;
beforeAll(() => {
  const parent = workspace(host('current'), 'nest-observe');
  node(parent, NEST, 'new', 'app', '--no-interactive', '--skip-install', '--skip-git', '--skip-skills');
  project = join(parent, 'app');
  const generated = (file: string) => readFileSync(join(project, 'src', file), 'utf8');

  cpSync(join(__dirname, 'programs/observed-module.ts'), join(project, 'src/shop.ts'));
  // A request is traced if its URL says so, which stands for a `tracesSampleRate` below 1 without the chance.
  const sampling = `flushInterval: 1000, tracesSampleRate: (_protocol, { url }) => url.includes('traced'),`;
  const sampled = replaced(generated('app.module.ts'), "serviceId: 'app',", `$& ${sampling}`);
  const main = replaced(generated('main.ts'), 'await app.listen', 'app.enableShutdownHooks(); $&');
  write(join(project, 'src'), {
    'app.module.ts': `import { ShopModule } from './shop.js';\n${replaced(sampled, 'imports: [', '$&ShopModule,')}`,
    'main.ts': main,
    'shared.ts': asThePageSays(main),
  });
  node(project, NEST, 'build');
});

async function startCollector() {
  const batches: string[] = [];
  const server = createServer(async (request, response) => {
    batches.push(String(gunzipSync(await buffer(request))));
    response.end('{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, batches, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** Starts the app, sends it traced and untraced requests, and shuts it down. */
async function drive(main: string) {
  const collector = await startCollector();
  const sockets = mkdtempSync(join(tmpdir(), 'biwrap-'));
  const socketPath = join(sockets, 'app');
  const env = { ...process.env, PORT: socketPath, OBSERVE_ENDPOINT: collector.url, NO_COLOR: '1' };
  const app = spawn(process.execPath, [`dist/${main}.js`], { cwd: project, env });
  const closed = once(app, 'close');
  let output = '';
  for (const stream of [app.stdout, app.stderr]) stream.on('data', (data) => (output += data));

  async function until(isDone: () => boolean) {
    for (let tries = 0; !isDone(); tries++) {
      if (app.exitCode !== null || tries > 1200) throw new Error(`The app got no further:\n${output}`);
      await sleep(50);
    }
  }
  const ask = async (path: string) =>
    text((await once(get({ socketPath, path: `/shop/${path}` }), 'response'))[0]);
  const askEveryWay = (path: string) =>
    Promise.all(['?traced', '', '?via=factory&traced', '?via=factory'].map((query) => ask(path + query)));

  try {
    await until(() => output.includes('successfully started'));
    await Promise.all(Array.from({ length: 10 }, () => askEveryWay('increment')));
    for (const path of ['load', 'visit', 'price']) await askEveryWay(path);
    await ask('change');
    const prices = await askEveryWay('price');
    await ask('save?text=draft&traced');
    const report = JSON.parse(await ask('report?traced'));
    await until(() => collector.batches.join().includes('/shop/report'));
    app.kill('SIGTERM');
    await closed;
    return { ...report, prices, output, spans: collector.batches.join() };
  } finally {
    app.kill('SIGKILL');
    collector.server.close();
    rmSync(sockets, { recursive: true });
  }
}

describe('with the change from the Nest page', () => {
  let result: Awaited<ReturnType<typeof drive>>;
  beforeAll(async () => void (result = await drive('shared')));

  test('Queued loses no increment', () => expect(result.count).toBe(40));
  test('Dedupe runs once', () => expect(result.loads).toBe(1));
  test("a timer's Memoize.clear reaches every request", () =>
    expect(result.prices).toEqual(['2', '2', '2', '2']));
  test('from is asked once', () => expect(result.settingsRead).toBe(1));
  test("an author's per: 'object' counts every call", () => expect(result.visits).toBe(4));
  test('Debounce.drain saves at shutdown', () => expect(result.output).toContain('shutdown: ["draft"]'));
  test('there is no warning', () => expect(result.output).not.toContain('shareState'));

  test.each(['increment', 'currentPrice', 'visit'])('the collector has a span of Shop.%s', (method) => {
    expect(result.spans).toContain(`"c":"Shop","m":"${method}"`);
  });
});

describe('as it is generated', () => {
  let result: Awaited<ReturnType<typeof drive>>;
  beforeAll(async () => void (result = await drive('main')));

  test('the state is split, as the page says', () => {
    expect(result.loads).toBeGreaterThan(1);
    expect(result.prices).toContain('1');
    expect(result.output).toContain('shutdown: []');
  });

  test('there is one warning, which names the class and shareState', () => {
    expect(result.output.match(/^biwrap: .*/gm)).toEqual([expect.stringMatching(/Shop .* shareState/)]);
  });
});

describeProgram(
  'a proxied object is collected under',
  host('current'),
  join(__dirname, 'programs/proxied-collection.ts'),
  {
    imports: [PROCESS_TOOLS, join(__dirname, '../support/programs/stock-table.ts')],
  },
);

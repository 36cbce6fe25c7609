import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { host, workspace, write } from '../support/projects';
import { withPage } from './pages';

test("the stock decorators work with a browser's own signals and fetch", () => {
  const project = write(workspace(host('current'), 'browser', join(__dirname, 'programs/stock.ts')), {
    'index.html': '<link rel="icon" href="data:,"><body><script type="module" src="stock.js"></script>',
  });
  buildSync({ entryPoints: [join(project, 'stock.ts')], outdir: project, bundle: true, format: 'esm' });
  return withPage(project, async (page, messages) => {
    await page.getByText('done').waitFor();
    expect(messages).toEqual([
      'timeout: AbortError',
      'shared: AbortError',
      'background: AbortError',
      'deadline: TimeoutError',
      'cached: 1',
    ]);
  });
});

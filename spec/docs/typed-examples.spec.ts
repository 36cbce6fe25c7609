// Each example that takes its types from the method must refuse a slip, or it would teach a check that isn't there.
import { blocksOf, filesOf, PAGES, read } from '../support/doc-blocks';
import { host, workspace, write } from '../support/projects';
import { compileSharing } from '../support/shared-compiler';

const BLOCKS = blocksOf(...PAGES);
const LOCK = BLOCKS.filter(({ name }) => name === 'production-LockAspect');

function errorsAfter(name: string, right: string, slip: string) {
  const { code } = BLOCKS.find((block) => block.name === name)!;
  expect(code).toContain(right);
  const files = { ...filesOf(code.includes('@Locked') ? LOCK : []), 'slip.ts': code.replace(right, slip) };
  try {
    compileSharing(write(workspace(host('current'), 'typed-examples'), files), { noEmit: true });
    return [];
  } catch (error) {
    return String(error).match(/(?<=error TS\d+: ).*/g);
  }
}

test('the README quotes the error that its slip gives', () => {
  const errors = errorsAfter('README-Avatars', '=> user.id', '=> user.idd');
  expect(errors).toEqual([/compile error: `(.*)`/.exec(read('README.md'))![1]]);
});

test.each([
  ['decorators-Search', 'this.tenant', 'this.tennant', /'tennant' does not exist/],
  ['decorators-Search', 'titles.length', 'titles.items.length', /'items' does not exist/],
  ['guide-Audited', 'order.id', 'order.idd', /'idd' does not exist/],
  ['moving-SortBy', "SortBy('price')", "SortBy('prize')", /"prize"/],
  ['production-accounts', '(id) => [id]', '(id) => [id.length]', /'length' does not exist on type 'number'/],
  [
    'cached-RedisCache',
    'plainToInstance(Product, data as object)',
    'String(data)',
    /=> string' is not assignable/,
  ],
])('%s refuses a slip in %s', (name, right, slip, error) => {
  expect(errorsAfter(name, right, slip)).toEqual([expect.stringMatching(error)]);
});

import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './processes';

export const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

export const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

/** The blocks that other blocks import, by the name under which its reader saves each. */
const SAVED_AS = {
  locked: 'production-LockAspect',
  orders: 'production-Orders',
  products: 'cached-RedisCache',
  roles: 'nestjs-Roles',
  wallets: 'production-accounts',
};

/**
 * Each `ts` block is a whole module, and a `text` block right after it is what it prints. A block is named after its
 * page and its first export, as in `nestjs-Role`, so that a spec's program can import it.
 */
export function blocksOf(...pages: string[]) {
  return pages.flatMap((page) =>
    [...read(page).matchAll(/```ts\n([^]*?)```(?:\s*```text\n([^]*?)```)?/g)].map(
      ([, code, output = ''], index) => ({
        name: `${basename(page, '.md')}-${/^export (?:const|class|function) (\w+)/m.exec(code!)?.[1] ?? index + 1}`,
        code: code!.replace(/(?<=from '\.\/)\w+(?=\.js')/g, (file) => SAVED_AS[file] ?? file),
        output,
      }),
    ),
  );
}

export const filesOf = (blocks: { name: string; code: string }[], folder = '') =>
  Object.fromEntries(blocks.map(({ name, code }) => [`${folder}${name}.ts`, code]));

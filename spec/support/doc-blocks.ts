import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './processes';

export const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

export const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

/**
 * Each `ts` block is a whole module, and a `text` block right after it is what it prints. A block is named after its
 * page and its first export, as in `nestjs-Role`, so that a spec's program can import it.
 */
export function blocksOf(...pages: string[]) {
  return pages.flatMap((page) =>
    [...read(page).matchAll(/```ts\n([^]*?)```(?:\s*```text\n([^]*?)```)?/g)].map(
      ([, code, output = ''], index) => ({
        name: `${basename(page, '.md')}-${/^export (?:const|class|function) (\w+)/m.exec(code!)?.[1] ?? index + 1}`,
        // The page on stacking tells its reader to save the transaction recipe under this name.
        code: code!.replace("'./database.js'", "'./recipes-Database.js'"),
        output,
      }),
    ),
  );
}

export const filesOf = (blocks: { name: string; code: string }[], folder = '') =>
  Object.fromEntries(blocks.map(({ name, code }) => [`${folder}${name}.ts`, code]));

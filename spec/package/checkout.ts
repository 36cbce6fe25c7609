import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from '../support/processes';
import { outside } from './installed';

/** The files that a clone would have if the working tree were committed, in a folder outside this repository. */
export function freshCheckout(name: string) {
  const checkout = join(outside, name);
  const files = run(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n');
  for (const file of files.filter((each) => existsSync(join(ROOT, each))))
    cpSync(join(ROOT, file), join(checkout, file));
  return checkout;
}

import { join } from 'node:path';
import { ROOT } from './processes';
import { host, install, pack, unpack, write } from './projects';

export default function setup() {
  pack();
  // For jest/resolver.js. With no package.json of its own, this folder would be part of biwrap, and resolve to dist/.
  unpack(write(join(ROOT, '.scratch/packed'), { 'package.json': { private: true } }));
  for (const name of ['current', 'previous', 'compilers'] as const) install(host(name));
}

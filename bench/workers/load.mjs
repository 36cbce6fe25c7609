import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const start = performance.now();
require(process.argv[2]);
console.log(JSON.stringify({ ns: (performance.now() - start) * 1e6 }));

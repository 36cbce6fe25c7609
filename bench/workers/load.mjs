import { createRequire } from 'node:module';

const [name, how] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const start = performance.now();
if (how === 'require') require(name);
else await import(name);
console.log(JSON.stringify({ ns: (performance.now() - start) * 1e6 }));

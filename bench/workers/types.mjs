import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const [name, uses] = process.argv.slice(2);
const DECLARATIONS = {
  Retry: "import { Retry } from 'biwrap/decorators';",
  'by hand': 'declare function Retry(attempts?: number, options?: { delayMs?: number }): MethodDecorator;',
};

const method = (i) => `  @Retry(3, { delayMs: ${i} }) async method${i}(id: number) { return id; }`;
const classes = Array.from({ length: Number(uses) / 10 }, (_, c) => {
  const methods = Array.from({ length: 10 }, (_, i) => method(c * 10 + i));
  return `export class Service${c} {\n${methods.join('\n')}\n}`;
});
const file = fileURLToPath(new URL('../.scratch/uses.ts', import.meta.url));
writeFileSync(file, [DECLARATIONS[name], ...classes].join('\n'));

const program = ts.createProgram([file], {
  strict: true,
  experimentalDecorators: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
  skipLibCheck: true,
});
// Parsing and binding are over with this, so that only the check is timed.
program.getTypeChecker();
const start = performance.now();
const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
const ns = (performance.now() - start) * 1e6;

assert.deepEqual(errors, []);
console.log(JSON.stringify({ ns }));

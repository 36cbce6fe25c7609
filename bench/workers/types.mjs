import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const [name, uses] = process.argv.slice(2);

const retried = (i) => `  @Retry(3, { delayMs: ${i} }) async method${i}(id: number) { return id; }`;
const memoizedBy = (decorator) => (i) =>
  `  @${decorator}({ ttlMs: ${i}, key: (user) => user.id }) async method${i}(user: User) { return user.id; }`;
const USER = 'interface User { id: number }';
const GENERIC = `declare function Memoize<Args extends unknown[], Result, Self>(
  options: NoInfer<{
    ttlMs?: number;
    key?: (this: Self, ...args: Args) => unknown;
    when?: (this: Self, result: Awaited<Result>, ...args: Args) => boolean;
  }>,
): (target: Self, key: PropertyKey, descriptor: TypedPropertyDescriptor<(...args: Args) => Result>) => void;`;

const [declarations, method] = {
  Retry: ["import { Retry } from 'biwrap/decorators';", retried],
  'by hand': [
    'declare function Retry(attempts?: number, options?: { delayMs?: number }): MethodDecorator;',
    retried,
  ],
  'Memoize.typed': [`import { Memoize } from 'biwrap/decorators'; ${USER}`, memoizedBy('Memoize.typed')],
  'a generic by hand': [`${GENERIC} ${USER}`, memoizedBy('Memoize')],
}[name];

const classes = Array.from({ length: Number(uses) / 10 }, (_, c) => {
  const methods = Array.from({ length: 10 }, (_, i) => method(c * 10 + i));
  return `export class Service${c} {\n${methods.join('\n')}\n}`;
});
const file = fileURLToPath(new URL('../.scratch/uses.ts', import.meta.url));
writeFileSync(file, [declarations, ...classes].join('\n'));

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

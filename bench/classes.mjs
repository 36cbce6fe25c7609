import { mkdirSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

/**
 * Writes the classes that the workers decorate. Each has its own source and shape, as in an app: classes
 * made in a loop would share their compiled code, and never go polymorphic.
 */
export function writeClasses() {
  const factories = (method) =>
    Array.from(
      { length: 50 },
      (_, i) =>
        `(D) => { class Service${i} { field${i} = ${i}; @D ${method(`this.field${i}`)} } return Service${i}; }`,
    ).join(',\n');
  const source = `
    export const sync = [${factories((field) => `run(n) { return ${field} + (n === 'key' ? 1 : 2); }`)}];
    export const async = [${factories((field) => `async run(n) { return ${field} + n; }`)}];
    export const promise = [${factories((field) => `run(n) { return Promise.resolve(${field} + n); }`)}];`;
  const compilerOptions = { experimentalDecorators: true, target: 'es2022', module: 'es2022' };

  mkdirSync(new URL('.scratch', import.meta.url), { recursive: true });
  writeFileSync(
    new URL('.scratch/classes.mjs', import.meta.url),
    ts.transpileModule(source, { compilerOptions }).outputText,
  );
}

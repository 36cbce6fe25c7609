import { join } from 'node:path';
import ts from 'typescript';
import { configure } from './projects';

/** The packages' declarations. Parsing them is most of a small program's compile, and they never change in a run. */
const declarations = new Map<string, ts.SourceFile | undefined>();

function hostFor(options: ts.CompilerOptions): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  return {
    ...host,
    getSourceFile(path, ...rest) {
      if (!path.includes('/node_modules/')) return host.getSourceFile(path, ...rest);
      if (!declarations.has(path)) declarations.set(path, host.getSourceFile(path, ...rest));
      return declarations.get(path);
    },
  };
}

/** Does what `compile` does, in this process, for a spec file that compiles many programs. */
export function compileSharing(directory: string, overrides = {}) {
  const path = join(configure(directory, overrides), 'tsconfig.json');
  const { config } = ts.readConfigFile(path, ts.sys.readFile);
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, directory, {}, path);
  const host = hostFor(options);
  const program = ts.createProgram(fileNames, options, host);
  const problems = [...errors, ...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  if (problems.length > 0) throw new Error(ts.formatDiagnostics(problems, host));
  return directory;
}

import path from 'node:path';
import ts from 'typescript';

/** The declaration files as they would be published, emitted into memory so that a stale dist cannot mislead. */
export function readDeclarations(root) {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.build.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const texts = new Map();
  const emitted = ts
    .createProgram(fileNames, { ...options, noCheck: true, emitDeclarationOnly: true })
    .emit(undefined, (name, text) => texts.set(name, text));
  if (emitted.emitSkipped) throw new Error('The declarations cannot be emitted. Run npm run typecheck.');

  const host = ts.createCompilerHost(options, true);
  host.readFile = (name) => texts.get(name) ?? ts.sys.readFile(name);
  host.fileExists = (name) => texts.has(name) || ts.sys.fileExists(name);
  host.directoryExists = undefined;
  const programWith = (more) => ts.createProgram([...texts.keys()], { ...options, ...more }, host);
  // The report gives other packages' types by name, so `alone` does not load them.
  return { alone: programWith({ noResolve: true, noLib: true, types: [] }), whole: programWith({}) };
}

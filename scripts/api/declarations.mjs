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

  // Other packages' types are reported by name, so they need not be loaded.
  const alone = { ...options, noResolve: true, noLib: true, types: [] };
  const host = ts.createCompilerHost(alone, true);
  host.readFile = (name) => texts.get(name) ?? ts.sys.readFile(name);
  host.fileExists = (name) => texts.has(name) || ts.sys.fileExists(name);
  host.directoryExists = undefined;
  return ts.createProgram([...texts.keys()], alone, host);
}

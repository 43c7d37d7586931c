import assert from 'node:assert';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** The compiler that builds demarc. The one under `bench/` is older, for typia. */
export const ts = createRequire(new URL('../package.json', import.meta.url))('typescript');

const FILE = fileURLToPath(new URL('checked.ts', import.meta.url));
const OPTIONS = { strict: true, module: ts.ModuleKind.NodeNext, skipLibCheck: true, types: [] };

/** Gives a measurement of the milliseconds that checking one file takes, once it is parsed. */
export function checker(source) {
  const host = ts.createCompilerHost(OPTIONS);
  const read = host.readFile;
  host.readFile = (name) => (name.endsWith('checked.ts') ? source : read(name));
  return () => {
    const program = ts.createProgram([FILE], OPTIONS, host);
    program.getTypeChecker();
    const start = performance.now();
    const errors = program.getSemanticDiagnostics(program.getSourceFile(FILE));
    assert.deepEqual(
      errors.map(({ messageText }) => messageText),
      [],
    );
    return performance.now() - start;
  };
}

import path from 'node:path';
import ts from 'typescript';

/** The compiler options of a folder's tsconfig.json: by default, the repository's. */
export function optionsIn(folder = path.join(__dirname, '..')): ts.CompilerOptions {
  const { config } = ts.readConfigFile(path.join(folder, 'tsconfig.json'), ts.sys.readFile);
  return ts.parseJsonConfigFileContent(config, ts.sys, folder).options;
}

/** The errors in one file of a program, as `name.ts:line message`. */
export function errorsIn(program: ts.Program, file: string): string[] {
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`The program lacks ${file}.`);
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
    ({ start = 0, messageText }) => {
      const line = source.getLineAndCharacterOfPosition(start).line + 1;
      return `${path.basename(file)}:${line} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    },
  );
}

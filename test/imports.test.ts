import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';

const src = path.join(__dirname, '../src');

/** The files that one file loads. Only `import type` and `export type` count as loading nothing. */
function importsOf(file: string, text: string): string[] {
  return ts
    .createSourceFile(file, text, ts.ScriptTarget.Latest)
    .statements.filter((node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
    .filter((node) => !(ts.isImportDeclaration(node) ? node.importClause : node)?.isTypeOnly)
    .flatMap(({ moduleSpecifier: from }) => (from && ts.isStringLiteral(from) ? [from.text] : []))
    .filter((from) => from.startsWith('.'))
    .map((from) => path.posix.join(path.posix.dirname(file), from).replace(/js$/, 'ts'));
}

function cyclesIn(sources: Record<string, string>): string[] {
  const cycles: string[] = [];
  const done = new Set<string>();
  function visit(file: string, trail: readonly string[]): void {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      expect(sources[file], `${file}, which ${trail.at(-1)} imports`).to.be.a('string');
      for (const next of importsOf(file, sources[file]!)) visit(next, [...trail, file]);
      done.add(file);
    }
  }
  for (const file of Object.keys(sources)) visit(file, []);
  return cycles;
}

describe('imports', () => {
  it('form no cycle at run time among the files of src', () => {
    const sources = readdirSync(src, { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.m?ts$/.test(file))
      .map((file) => [file.replaceAll(path.sep, '/'), readFileSync(path.join(src, file), 'utf8')]);
    expect(cyclesIn(Object.fromEntries(sources))).to.eql([]);
  });

  it('are followed through a re-export and a bare import, but not through a type', () => {
    expect(
      cyclesIn({
        'a.ts': "import { b } from './inner/b.js'; import { d } from './d.js';",
        'inner/b.ts': "export { b } from '../c.js';",
        'c.ts': "import './a.js';",
        'd.ts': "import type { A } from './a.js';",
      }),
    ).to.eql(['a.ts > inner/b.ts > c.ts > a.ts']);
  });
});

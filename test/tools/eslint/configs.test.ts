import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import demarc from 'demarc/eslint';
import { examples, readPage, ROOT } from '../../manual/pages.js';

const filesIn = (folder: string, ending: string): string[] =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(ending) && !path.includes('node_modules'))
    .map((path) => join(folder, path));

function lint(code: string, configs: Linter.Config[], filename = 'model.ts'): Linter.LintMessage[] {
  const typescript = { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } };
  // An example may name another plugin's rule in a comment.
  return new Linter().verify(code, [typescript, ...configs], { filename, allowInlineConfig: false });
}

function complaintsAbout(place: string, code: string): string[] {
  const lines = code.split('\n');
  return (
    lint(code, [demarc.configs.recommended])
      // The manual shows what the compiler refuses, and the plugin agrees with it.
      .filter(({ line }) => !lines[line - 2]?.includes('@ts-expect-error'))
      .map(({ line, message }) => `${place}, line ${line}: ${message}`)
  );
}

describe('the configs of the ESLint plugin', () => {
  const faulty = `import { Field } from 'demarc';
    export class User {
      @Field({ type: 'string' }) age!: number;
      @Field({ type: 'string' }) name: string;
      @Field({ type: 'string' }) bio!: string | null;
    }`;
  const broken = (code: string, ...configs: Linter.Config[]): (string | null)[] =>
    lint(code, configs, 'user.dto.ts').map(({ ruleId }) => ruleId);

  it('report more from basic to strict', () => {
    const { basic, recommended, strict } = demarc.configs;
    expect(broken(faulty, basic)).to.deep.equal(['demarc/schema-matches-type']);
    expect(broken(faulty, recommended)).to.deep.equal([
      'demarc/schema-matches-type',
      'demarc/definite-assignment',
    ]);
    expect(broken(faulty, { plugins: { demarc } }, basic, strict)).to.deep.equal([
      'demarc/dto-name',
      'demarc/schema-matches-type',
      'demarc/definite-assignment',
      'demarc/nullable-matches-type',
    ]);
  });

  it('read a file with a byte-order mark and CRLF like a clean one', () => {
    expect(broken(`\uFEFF${faulty.replaceAll('\n', '\r\n')}`, demarc.configs.basic)).to.deep.equal([
      'demarc/schema-matches-type',
    ]);
  });

  it("leave alone JavaScript that ESLint's own parser reads", () => {
    expect(lint('class A { a = 1; get b() { return 1; } }', [demarc.configs.strict], 'a.js')).to.deep.equal(
      [],
    );
  });

  it('are silent on the demo', () => {
    const files = filesIn('demo', '.ts');
    expect(files).to.include(join('demo', 'models', 'user.ts'));
    expect(files.flatMap((path) => complaintsAbout(path, readPage(path)))).to.deep.equal([]);
  });

  it("are silent on the manual's examples", () => {
    const all = examples();
    expect(all.length).to.be.above(20);
    expect(
      all.flatMap(({ page, line, code }) => complaintsAbout(`${page}, the example at ${line}`, code)),
    ).to.deep.equal([]);
  });

  it('have a section in the manual for each rule', () => {
    const sections = [...readPage('docs/reference/eslint.md').matchAll(/^## `(.+)`/gm)].map(
      ([, name]) => name,
    );
    expect(sections).to.have.members(Object.keys(demarc.rules));
  });
});

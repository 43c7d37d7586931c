import { expect } from 'chai';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { command } from '../../../src/tools/import/command.js';
import { scratchFolder } from './project.js';

describe('demarc import', () => {
  const file = scratchFolder();
  const YAML = 'type: object\nproperties:\n  a:\n    description: |\n      Café\n      two\n';

  function run(input: string, values: { force?: boolean; check?: boolean; 'root-name'?: string } = {}): void {
    const { write } = process.stderr;
    process.stderr.write = () => true;
    try {
      void command.run([input], { out: file('out'), ...values });
    } finally {
      process.stderr.write = write;
    }
  }

  it('takes a glob, and the name of the root', () => {
    file('in/a.yaml', YAML);
    run(file('in/*.yaml'), { 'root-name': 'OrderLine' });
    expect(readdirSync(file('out'))).to.deep.equal(['index.ts', 'order-line.ts']);
  });

  it('writes the same for a byte-order mark, UTF-16 and CRLF', () => {
    run(file('a.yaml', YAML));
    for (const text of [
      `\ufeff${YAML}`,
      Buffer.from(`\ufeff${YAML}`, 'utf16le'),
      YAML.replaceAll('\n', '\r\n'),
    ])
      expect(() => run(file('a.yaml', text), { check: true })).not.to.throw();
    expect(() => run(file('a.yaml', YAML.replace('two', '2')), { check: true })).to.throw('stale');
  });

  it('overwrites a file that it did not write only with --force', () => {
    const mine = file('out/a.ts', 'mine');
    expect(() => run(file('a.yaml', YAML))).to.throw('--force');
    expect([readdirSync(file('out')), readFileSync(mine, 'utf8')]).to.deep.equal([['a.ts'], 'mine']);
    run(file('a.yaml'), { force: true });
    expect(readFileSync(mine, 'utf8')).to.include('export class A {');
  });

  it('writes through no link', () => {
    for (const folder of ['out', 'elsewhere']) mkdirSync(file(folder));
    symlinkSync(file('elsewhere'), file('out/link'), 'junction');
    expect(() => run(file('a.yaml', `${YAML}x-model-path: link`), { force: true })).to.throw('symbolic link');
    expect(readdirSync(file('elsewhere'))).to.deep.equal([]);
  });

  const levels = Array.from(
    { length: 12 },
    (_, level) => `l${level + 1}: &l${level + 1} [${Array(9).fill(`*l${level}`).join()}]`,
  );
  const REFUSALS: [what: string, name: string, text: string, message: string | RegExp][] = [
    ['broken JSON', 'a.json', '{\n  "type": object\n}', 'a.json:2:11: not valid JSON'],
    ['a trailing comma', 'a.json', '{\n  "type": "object",\n}', 'a.json:3:1: not valid JSON'],
    ['broken YAML', 'a.yaml', 'type: object\ntype: string', 'a.yaml:2:1: not valid YAML'],
    ['an alias bomb', 'a.yaml', ['l0: &l0 a', ...levels].join('\n'), /a\.yaml.*aliases/],
    ['an alias inside itself', 'a.yaml', 'items: &a { items: *a }', 'contains itself'],
    [
      'a dangling reference',
      'a.yaml',
      'items: { $ref: "#/b" }',
      'a.yaml#/items: the reference "#/b" leads nowhere.',
    ],
    [
      'a missing file',
      'a.yaml',
      'items: { $ref: b.yaml }',
      'a.yaml#/items: the reference "b.yaml" names a file',
    ],
    ['a remote reference', 'a.yaml', '$ref: https://example.invalid/b', 'nothing is fetched'],
    ['a bad bound', 'a.yaml', 'minLength: -1', 'a.yaml#/minLength: "minLength" must be a whole number'],
    ['a foreign pattern', 'a.yaml', 'pattern: (?P<a>b)', 'a.yaml#/pattern: /(?P<a>b)/ is not'],
    ['a path that climbs', 'a.yaml', `${YAML}x-model-path: ../up`, 'a.yaml#/x-model-path'],
    ['an absolute path', 'a.yaml', `${YAML}x-model-path: /up`, 'stays inside the output folder'],
    ['a file that is no schema', 'a.json', '{"name":"a"}', 'this is no JSON Schema'],
  ];
  for (const [what, name, text, message] of REFUSALS) {
    it(`refuses ${what}, and writes nothing`, () => {
      expect(() => run(file(name, text))).to.throw(Error, message);
      expect(existsSync(file('out'))).to.equal(false);
    });
  }
});

import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { errorsIn, optionsIn } from '../compiler.js';

const SIZE = 1000;
const names = Array.from({ length: SIZE }, (_, index) => `v${index}`);
const quoted = names.map((name) => `'${name}'`);

const source = `
import { Field, type Narrowed } from 'demarc';
import { same } from './same.js';

const codes = [${quoted.join()}] as const;
type Code = (typeof codes)[number];
enum Text { ${names.map((name) => `${name} = '${name}'`).join()} }
enum Count { ${names.join()} }

export class Place {
  @Field({ enum: codes }) code!: Code;
  @Field({ enum: Text, nullable: true }) text?: Text | null;
  @Field({ enum: Count }) count!: Count;
  @Field({ type: 'array', items: { enum: codes } }) texts!: Text[];
  @Field({ enum: [...codes, 1] }) mixed!: Text | Date;
  // @ts-expect-error no value in common
  @Field({ enum: codes }) other!: Count;
}

same<Narrowed<Code | null, Place, 'text'>, Text | null>();
same<Narrowed<Code[], Place, 'texts'>, Text[]>();
same<Narrowed<Code | 1, Place, 'mixed'>, Text | 1>();
same<Narrowed<'v1' | 'w', Place, 'text'>, Text.v1 | 'w'>();
`;

describe('a large enum', () => {
  it('costs the compiler work in proportion to its members, not to their pairs', () => {
    const file = path.join(__dirname, 'cases', 'large-enum.ts');
    const options = optionsIn(path.dirname(file));
    const host = ts.createCompilerHost(options);
    const read = host.readFile;
    host.readFile = (name) => (path.resolve(name) === file ? source : read(name));
    const program = ts.createProgram([file], options, host);
    expect(errorsIn(program, file)).to.eql([]);
    expect(program.getInstantiationCount()).to.be.below((SIZE * SIZE) / 2);
  });
});

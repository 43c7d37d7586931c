import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { errorsIn, optionsIn } from '../compiler.js';

const cases = path.join(__dirname, 'cases');

const options = optionsIn(cases);

// Most of the time goes on parsing libraries, which the programs can share.
const host = ts.createCompilerHost(options);
const parse = host.getSourceFile;
const parsed = new Map<string, ts.SourceFile | undefined>();
host.getSourceFile = (name, ...rest) => {
  if (!parsed.has(name)) parsed.set(name, parse(name, ...rest));
  return parsed.get(name);
};

/** Compiles the files together, and returns a function that lists the errors in one of them. */
function compile(files: string[], experimentalDecorators: boolean): (file: string) => string[] {
  let program: ts.Program | undefined;
  return (file) => {
    program ??= ts.createProgram(
      files.map((name) => path.join(cases, name)),
      { ...options, experimentalDecorators },
      host,
    );
    return errorsIn(program, path.join(cases, file));
  };
}

describe('static types', () => {
  // An augmentation holds for a whole program, so the loose and the exact cases need one each.
  const legacy = compile(
    ['fields.ts', 'message.ts', 'loose.ts', 'codecs.ts', 'derived.ts', 'generic.ts'],
    true,
  );
  const standard = compile(['fields.ts', 'message.ts', 'exact.ts', 'routes.ts', 'generic.ts'], false);
  after(() => parsed.clear());

  it('refuses only the schemas that contradict their property, with legacy decorators', () => {
    expect(legacy('fields.ts')).to.deep.equal([]);
  });

  it('refuses only the schemas that contradict their property, with standard decorators', () => {
    expect(standard('fields.ts')).to.deep.equal([]);
  });

  it('names both types of a contradiction in one line', () => {
    expect([...legacy('message.ts'), ...standard('message.ts')]).to.deep.equal([
      "message.ts:4 Decorator function return type is 'SchemaContradictsProperty<string, number>' but is expected to be 'void' or 'any'.",
      "message.ts:4 Decorator function return type 'SchemaContradictsProperty<string, number>' is not assignable to type 'void | ((this: Person, value: number) => number)'.",
    ]);
  });

  it('gives loose shapes when Models is empty', () => {
    expect(legacy('loose.ts')).to.deep.equal([]);
  });

  it("checks a property against a codec's result, and follows the codec in Shape and Wire", () => {
    expect(legacy('codecs.ts')).to.deep.equal([]);
  });

  it('types choices, derived views and views of a schema', () => {
    expect(legacy('derived.ts')).to.deep.equal([]);
  });

  it('gives exact shapes, and refuses a mistyped group, when Models lists the class', () => {
    expect([...standard('models.ts'), ...standard('exact.ts')]).to.deep.equal([]);
  });

  it("types a handler's request from validate(), on Express and on Fastify", () => {
    expect(standard('routes.ts')).to.deep.equal([]);
  });

  it('gives generic code the Shape or DataOf of its type parameter, with and without Models', () => {
    expect([...legacy('generic.ts'), ...standard('generic.ts')]).to.deep.equal([]);
  });
});

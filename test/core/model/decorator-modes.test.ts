import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as swc from '@swc/core';
import { expect } from 'chai';
import * as demarc from 'demarc';
import * as esbuild from 'esbuild';
import ts from 'typescript';
import type * as Fixture from './decorator-modes.model.js';

const { DemarcError, getGroups, getSchema } = demarc;
const source = readFileSync(path.join(__dirname, 'decorator-modes.model.ts'), 'utf8');

// Each is asked for design:type in legacy mode. Only esbuild cannot emit it.
const compilers: Record<string, (legacy: boolean) => string | Promise<string>> = {
  tsc: (legacy) =>
    ts.transpile(source, {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      experimentalDecorators: legacy,
      emitDecoratorMetadata: legacy,
    }),
  esbuild: async (legacy) => {
    const tsconfigRaw = { compilerOptions: { experimentalDecorators: legacy } };
    return (await esbuild.transform(source, { loader: 'ts', format: 'cjs', target: 'es2022', tsconfigRaw }))
      .code;
  },
  SWC: (legacy) =>
    swc.transformSync(source, {
      swcrc: false,
      module: { type: 'commonjs' },
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: legacy
          ? { legacyDecorator: true, decoratorMetadata: true }
          : { decoratorVersion: '2022-03' },
      },
    }).code,
};

function load(code: string): typeof Fixture {
  const module = { exports: {} };
  new Function('module', 'exports', 'require', code)(module, module.exports, () => demarc);
  return module.exports as typeof Fixture;
}

const closed = (properties: object, required: string[]) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
const id = { type: 'string', format: 'uuid' };
const moment = { type: 'string', format: 'date-time' };

for (const [compiler, compile] of Object.entries(compilers)) {
  for (const legacy of [true, false]) {
    describe(`${legacy ? 'legacy' : 'standard'} decorators under ${compiler}`, () => {
      let model: typeof Fixture;
      before(async () => {
        model = load(await compile(legacy));
      });

      it('gives each group its own fields and constraints', () => {
        expect(getGroups(model.Person)).to.deep.equal(['public', 'create']);
        expect(getSchema(model.Person, 'create')).to.deep.equal(
          closed({ name: { type: 'string', minLength: 2 }, born_at: moment }, ['name']),
        );
      });

      it('lets a subclass replace a field, and leaves its parents alone', () => {
        expect(getSchema(model.Guest, 'create')).to.deep.equal(
          closed({ name: { type: 'string', maxLength: 9 }, born_at: moment }, []),
        );
        expect(getSchema(model.Entity, 'public')).to.deep.equal(closed({ id }, ['id']));
      });

      it('follows a cycle of nested classes, with the name and keywords of @Model', () => {
        expect(getSchema(model.Person, 'public')).to.deep.equal({
          ...closed({ id, name: { type: 'string' }, team: { $ref: '#/$defs/SquadPublic' } }, ['id', 'name']),
          $defs: {
            SquadPublic: {
              description: 'People who work together',
              ...closed({ id, members: { type: 'array', items: { $ref: '#' } } }, ['id']),
            },
          },
        });
      });

      if (legacy && compiler !== 'esbuild') {
        it('takes a type that the schema leaves out from design:type', () => {
          expect(getSchema(model.Inferred)).to.deep.equal(
            closed(
              {
                text: { type: 'string', minLength: 1 },
                count: { type: 'number' },
                flag: { type: 'boolean' },
                moment,
              },
              ['text', 'count', 'flag', 'moment'],
            ),
          );
        });
      } else {
        it('names the field whose type it cannot know', () => {
          expect(() => getSchema(model.Inferred)).to.throw(DemarcError, /^DEMARC_NO_TYPE: .*Inferred\.text/);
        });
      }
    });
  }
}

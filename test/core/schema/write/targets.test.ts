import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { getSchema, union, view, type SchemaOptions } from 'demarc';
import { Cat, closed, Dog } from '../../model/accounts.js';
import { holding } from '../../models.js';
import { FORMS, Level, Tree } from '../resolve/forms.js';

const written = (schema: object, target: SchemaOptions['target']) =>
  getSchema(holding(schema), 'default', { target }).properties.value;

describe('schema targets', () => {
  for (const [target, Dialect] of [
    ['draft-2020-12', Ajv2020],
    ['draft-07', Ajv],
  ] as const) {
    const ajv = addFormats(new Dialect({ strict: true }));
    for (const [name, schema, good, bad] of FORMS) {
      it(`writes ${name} in ${target} so that a strict Ajv agrees`, () => {
        const validate = ajv.compile(
          getSchema(holding({ ...schema, nullable: true }), 'default', { target }),
        );
        expect([good, null, bad].map((value) => validate({ value }))).to.eql([true, true, false]);
      });
    }
  }

  it('refers to the root for a cycle, and to definitions in older targets', () => {
    expect(getSchema(Tree)).to.eql(
      closed({ children: { type: 'array', items: { $ref: '#' } } }, ['children']),
    );
    expect(written(() => Cat, 'draft-07')).to.eql({ $ref: '#/definitions/Cat' });
  });

  it('writes example as examples, and a discriminator only for OpenAPI', () => {
    expect(written({ type: 'string', example: 'a' }, 'draft-07')).to.eql({ type: 'string', examples: ['a'] });
    const pet = union([Cat, Dog], { discriminator: 'kind' });
    expect(pet.schema).to.have.keys('oneOf', '$defs');
    expect(getSchema(pet, { target: 'openapi-3.0' }).discriminator).to.eql({
      propertyName: 'kind',
      mapping: { cat: '#/definitions/Cat', dog: '#/definitions/Dog' },
    });
  });

  it("spells OpenAPI 3.0's own forms, and keeps the rest as extensions", () => {
    const spelt = (schema: object) => written(schema, 'openapi-3.0');
    expect(spelt({ type: 'number', exclusiveMinimum: 0, nullable: true, example: 1 })).to.eql({
      type: 'number',
      minimum: 0,
      exclusiveMinimum: true,
      nullable: true,
      example: 1,
    });
    expect(spelt({ enum: Level })).to.eql({ enum: [0, 1], 'x-enum-varnames': ['Low', 'High'] });
    expect(spelt({ type: 'array', prefixItems: [{ const: 1 }], items: false })).to.eql({
      type: 'array',
      items: { enum: [1] },
      maxItems: 1,
      'x-prefixItems': [{ enum: [1] }],
    });
  });

  it("leaves a stripping view's schema open", () => {
    expect(view(Cat, 'default', { unknown: 'strip' }).schema).to.have.keys('type', 'properties', 'required');
  });
});

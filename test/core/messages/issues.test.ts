import { expect } from 'chai';
import { union, view, type Catalog, type FieldOptions } from 'demarc';
import { Cat, Dog, User } from '../model/accounts.js';
import { holding } from '../models.js';

describe('issues', () => {
  it('lists every fault at its key, without the submitted value', () => {
    expect(
      view(User, 'create').safeParse({ email: 'secret', password: 'secret', role: 'secret' }).issues,
    ).to.eql([
      {
        path: ['dateOfBirth'],
        code: 'required',
        message: 'dateOfBirth is required',
        params: { missingProperty: 'dateOfBirth' },
      },
      { path: ['role'], code: 'additionalProperties', message: 'role is not allowed', params: {} },
      {
        path: ['email'],
        code: 'format',
        message: 'email must be a valid email address',
        params: { format: 'email' },
      },
      {
        path: ['password'],
        code: 'minLength',
        message: 'password must have at least 8 characters',
        params: { limit: 8 },
      },
    ]);
  });

  it('lists the allowed tags of a union', () => {
    expect(union([Cat, Dog], { discriminator: 'kind' }).safeParse({ kind: 'eel' }).issues).to.eql([
      {
        path: ['kind'],
        code: 'discriminator',
        message: 'kind must be one of cat, dog',
        params: { allowedValues: ['cat', 'dog'] },
      },
    ]);
  });

  const tags = { type: 'array', minItems: 2, items: { type: 'string' } };
  const said = (message: FieldOptions['message'], input: object, messages?: Catalog) =>
    view(holding(tags, { message }))
      .safeParse(input, { messages })
      .issues?.map((issue) => issue.message);

  it("uses a field's message for all its issues, or for one keyword", () => {
    expect(said('Give {property}', {})).to.eql(['Give value']);
    expect(said({ minItems: '{limit} or more' }, { value: [1] })).to.eql([
      '2 or more',
      'value[0] must be a string',
    ]);
  });

  it('takes messages and the names of fields from a catalog, and the rest from English', () => {
    const catalog = { few: '{property}: zu wenige', 'field.value': 'Wert' };
    expect(said({ minItems: 'few' }, { value: [1] }, catalog)).to.eql([
      'Wert: zu wenige',
      'Wert[0] must be a string',
    ]);
  });
});
